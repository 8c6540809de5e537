"""`mutate`: changes statements a little, and lists the changes that go unnoticed."""

from collections import Counter
from functools import partial
from typing import Annotated, Any

import typer

from ...model.errors import InputError
from ..output import JsonOption, print_json, say
from .commands import JobsOption, Selection


def mutate(
    selection: Selection = None,
    in_full: Annotated[bool, typer.Option("--all", help="List the killed mutants too.")] = False,
    effort: Annotated[
        float,
        typer.Option(metavar="SECONDS", min=0, max=3600, help="Extra time for a mutant's stages."),
    ] = 1,
    jobs: JobsOption = None,
    as_json: JsonOption = False,
) -> None:
    """Tighten bounds, drop hypotheses and move constants; list the mutants that survive."""
    from ...checks.mutation.trials import VERDICTS, is_mutable, try_mutants
    from ...checks.pool import available_cores
    from ...model.deadline import Deadline
    from . import listing, selecting

    Deadline(effort)  # refuses NaN
    catalogue, selected = selecting.select(selection or ())
    ids = [id for id in selected if is_mutable(catalogue[id])]
    if not ids:
        raise InputError("only true claims with a proof can be mutated, and none was selected")
    hooks = [partial(try_mutants, effort)]
    jobs = jobs or min(available_cores(), len(ids))
    # Cold, since the time that a claim takes sets the limit for its mutants.
    with selecting.running(catalogue, hooks=hooks, jobs=jobs, cold=True, label="Mutating") as run:
        run.request(ids)
        outcomes = [run.outcome(id) for id in ids]
    mutants = [mutant for outcome in outcomes for mutant in outcome.mutants]
    by_verdict = {verdict: [m for m in mutants if m["verdict"] == verdict] for verdict in VERDICTS}
    red = [outcome for outcome in outcomes if outcome.status != "holds"]
    record = {
        "claims": len(ids) - len(red),
        "killed": len(by_verdict["refuted"]) + len(by_verdict["unproved"]),
        **by_verdict,
        "skipped": [id for id in selected if not is_mutable(catalogue[id])],
    }
    if as_json:
        print_json(record)
    else:
        say("\n".join(_lines(record, mutants, in_full)))
    for outcome in red:
        say(f"selfishpack: {outcome.id} is {outcome.status}: {outcome.detail}", error=True)
    listing.finish(outcomes, catalogue)


def _lines(record: dict[str, Any], mutants: list[dict[str, Any]], in_full: bool) -> list[str]:
    from .describing import counted, example_texts, field, tally

    lines = []
    for mutant in mutants:
        if in_full or mutant["verdict"] in ("survived", "undecided"):
            lines += [
                f"{mutant['claim']}  {mutant['verdict']}",
                *field("change", mutant["change"]),
                *field("why", mutant["explanation"]),
                *field("at", *example_texts(mutant["example"] or {})),
                "",
            ]
    reasons = Counter(mutant["reason"] for mutant in record["survived"])
    skipped = len(record["skipped"])
    return [
        *lines,
        f"{counted(len(mutants), 'mutant')} of {counted(record['claims'], 'claim')}",
        f"killed:    {record['killed']} ({len(record['refuted'])} by a counterexample, "
        f"{len(record['unproved'])} only because no proof went through)",
        f"survived:  {len(record['survived'])}" + (f" ({tally(reasons)})" if reasons else ""),
        *([f"undecided: {len(record['undecided'])}"] if record["undecided"] else []),
        *([f"skipped:   {skipped} in parts, false, or without a proof"] if skipped else []),
    ]
