"""`verify`, `show`, `errata` and `constants`. They import the checks only when they run."""

import json
import shutil
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal, TypeAlias

import typer

from ...model.errors import InputError, quoted
from ..output import JsonOption, Status, TimeLimitOption, print_json, say, write_file

if TYPE_CHECKING:
    from ...checks.claims.deciding import Outcome

Selection: TypeAlias = Annotated[
    list[str] | None,
    typer.Argument(
        metavar="[ID | FILE.py | DIR]...",
        help="Claims such as 4.9, sections such as 4, or your own. By default the paper.",
        show_default=False,
    ),
]
SetOption: TypeAlias = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="NAME=VALUE", help="Change a constant, as in epsilon=1/300."),
]
JobsOption: TypeAlias = Annotated[
    int | None,
    typer.Option("--jobs", "-j", metavar="N", min=1, max=256, help="Use N processes."),
]
ColdOption: TypeAlias = Annotated[
    bool, typer.Option("--cold", help="Take nothing from the cache: search for every proof.")
]
FormatOption: TypeAlias = Annotated[
    Literal["text", "markdown", "latex"], typer.Option("--format", help="How to write it.")
]


def verify(
    selection: Selection = None,
    settings: SetOption = None,
    in_full: Annotated[bool, typer.Option("--all", help="List every part too.")] = False,
    certificates: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write the certificates there.")
    ] = None,
    smtlib: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write each query there, in SMT-LIB 2.")
    ] = None,
    counterexamples: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write each game that refutes a claim there.")
    ] = None,
    solver: Annotated[
        Literal["z3", "cvc5"], typer.Option(help="With cvc5, also ask it where Z3 is trusted.")
    ] = "z3",
    all_steps: Annotated[
        bool, typer.Option("--all-steps", help="Ask cvc5 about the certified steps too.")
    ] = False,
    least_grade: Annotated[
        Literal["cited", "tested", "bounded", "proved", "certified"] | None,
        typer.Option("--min-grade", help="Exit with 1 if an overall grade is lower."),
    ] = None,
    cold: ColdOption = False,
    jobs: JobsOption = None,
    time_limit: TimeLimitOption = None,
    as_json: JsonOption = False,
) -> None:
    """Decide claims, and all that they rest on."""
    from . import listing, selecting, views
    from .evidence import Evidence
    from .least_grade import shortfall

    catalogue, ids = selecting.select(selection or (), settings or (), narrow=True)
    evidence = Evidence(certificates, smtlib, solver == "cvc5", all_steps)
    hooks = [evidence.handle]
    with selecting.running(
        catalogue, hooks=hooks, jobs=jobs, time_limit=time_limit, cold=cold
    ) as run:
        results = run.results(ids)
    views.leave_views(run)
    if counterexamples:
        _save_games(results.outcomes.values(), counterexamples)
    low = {id: why for id in ids if (why := shortfall(id, results.graph, least_grade))}
    if as_json:
        below = {"below_min_grade": list(low)} if least_grade else {}
        replayed = {"from_cache": sum(outcome.reused for outcome in results.outcomes.values())}
        print_json(listing.run_record(results) | evidence.record(results) | below | replayed)
    else:
        lines = listing.run_lines(results, in_full=in_full)
        say("\n".join([*lines, *evidence.lines(results), *low.values()]))
    if low:
        raise typer.Exit(Status.FAILED)
    listing.finish(results.outcomes.values(), catalogue)


def _save_games(outcomes: Iterable["Outcome"], folder: Path) -> None:
    for outcome in outcomes:
        if outcome.status == "failed" and (game := (outcome.example or {}).get("game")):
            write_file(folder / f"{outcome.id}.json", json.dumps(game, indent=2) + "\n")


def show(
    selection: Annotated[
        list[str],
        typer.Argument(metavar="ID [FILE.py]...", help="The claim, and your file if it is there."),
    ],
    settings: SetOption = None,
    witness: Annotated[
        bool,
        typer.Option(
            "--full", "--witness", help="Also print a folded witness, and every definition."
        ),
    ] = False,
    cold: ColdOption = False,
    jobs: JobsOption = None,
    as_json: JsonOption = False,
) -> None:
    """Print a claim in full, with its evidence and its weakest link."""
    from . import describing, selecting
    from .views import ClaimView, viewing

    ids = [word for word in selection if not selecting.is_path(word)]
    if len(ids) != 1:
        raise InputError("name one claim to show, as in `selfishpack show 4.9`")
    with viewing(ClaimView(ids[0], witness), selection, settings or (), cold=cold, jobs=jobs) as (
        record,
        _,
    ):
        if as_json:
            print_json(record)
        else:
            say("\n".join(describing.claim_lines(record, record["premises"], full=witness)))


def errata(
    selection: Selection = None,
    kinds: Annotated[
        list[str] | None,
        typer.Option("--kind", metavar="KIND", help="Only those of kind false, gap, step or typo."),
    ] = None,
    in_full: Annotated[bool, typer.Option("--full", help="Add witnesses and repairs.")] = False,
    form: FormatOption = "text",
    cold: ColdOption = False,
    jobs: JobsOption = None,
    as_json: JsonOption = False,
) -> None:
    """List what is wrong in the paper, the most serious first."""
    from .errata import KINDS, as_latex, as_lines, as_markdown
    from .views import ErrataView, viewing

    wanted = [kind.strip() for each in kinds or KINDS for kind in each.split(",")]
    for kind in wanted:
        if kind not in KINDS:
            raise InputError(f"{quoted(kind)} is no kind of erratum; choose {', '.join(KINDS)}")
    with viewing(ErrataView(tuple(wanted)), selection or (), cold=cold, jobs=jobs) as (view, red):
        found = view["errata"]
        if as_json:
            print_json({"errata": found})
        elif form == "latex":
            say(as_latex(found))
        elif form == "markdown":
            say(as_markdown(found, in_full=in_full))
        else:
            width = max(shutil.get_terminal_size().columns, 40) if sys.stdout.isatty() else None
            say("\n".join(as_lines(found, in_full=in_full, width=width)))
        for outcome in red:
            say(f"selfishpack: {outcome.id} is {outcome.status}: {outcome.detail}", error=True)


def constants(
    files: Annotated[
        list[str] | None, typer.Argument(metavar="[FILE.py]...", show_default=False)
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """List the constants that `--set` can change."""
    from ...checks.language.parameters import DEFAULTS
    from ...checks.runs.catalogue import paper_order
    from . import listing, selecting

    catalogue, _ = selecting.select(files or ())
    values = {name: DEFAULTS[name] for name in sorted(DEFAULTS, key=paper_order)}
    if as_json:
        print_json({"constants": values})
    else:
        say("\n".join(f"{name} = {value}" for name, value in values.items()))
    listing.finish((), catalogue)
