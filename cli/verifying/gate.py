"""`ledger`: compares a run with the ledger, or accepts it."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from ...model.errors import InputError
from ..output import JsonOption, Status, print_json, say, write_file
from .commands import ColdOption, JobsOption, Selection


def ledger(
    selection: Selection = None,
    accept: Annotated[bool, typer.Option("--accept", help="Record what has changed.")] = False,
    file: Annotated[
        Path | None, typer.Option("--file", metavar="PATH", help="A ledger for your own claims.")
    ] = None,
    cold: ColdOption = False,
    jobs: JobsOption = None,
    as_json: JsonOption = False,
) -> None:
    """Show how the claims differ from the ledger, or accept the difference."""
    from ...checks.runs.importing import short
    from ...checks.runs.ledger import ACCEPT, Ledger, path_in, read
    from . import describing, listing, selecting

    catalogue, ids = selecting.select(selection or ())
    selecting.require_sound(catalogue)
    if catalogue.sources.files and file is None:
        raise InputError("files of claims need a ledger of their own: name it with --file")
    path = file or path_in(selecting.THEOREMS)
    recorded = read(path)
    if recorded is None and not accept:
        raise InputError(f"{short(path)}: there is no ledger; `{ACCEPT}` writes it")
    recorded = recorded or Ledger({})
    with selecting.running(catalogue, jobs=jobs, cold=cold) as run:
        results = run.results(ids)
    compared = [recorded.compare(outcome, catalogue) for outcome in results.outcomes.values()]
    differences = [*filter(None, compared), *recorded.vanished(catalogue)]
    accepted = accept and not results.red
    if accepted:
        write_file(path, recorded.updated(results.outcomes.values(), catalogue).as_text())
    if as_json:
        print_json({"differences": [*map(asdict, differences)], "accepted": accepted})
    else:
        for difference in differences if recorded.entries else ():
            say(f"{difference}\n")
        written = f"{describing.counted(len(results.outcomes), 'claim')} recorded"
        compared_only = describing.counted(len(differences), "difference")
        say(f"{short(path)}: {written if accepted else compared_only}")
    if results.red:
        red = ", ".join(outcome.id for outcome in results.red)
        say(f"selfishpack: only green claims can be accepted, and these are not: {red}", error=True)
    listing.finish(results.red, catalogue)
    if not accepted and any(difference.fails for difference in differences):
        raise typer.Exit(Status.FAILED)
