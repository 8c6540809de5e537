"""`coq`, and `recheck --coq`: Coq as a second judge."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Annotated, Any, TypeAlias

import typer

from ...model.errors import InputError
from ..output import JsonOption, Status, print_json, say
from .commands import ColdOption, JobsOption, SetOption

if TYPE_CHECKING:
    from ...checks.certificates.rechecking import Recheck
    from ...checks.certificates.statements import Statements
    from ...checks.coq.judging import Verdict
    from ...checks.coq.replaying import Progress
    from ...checks.runs.catalogue import Catalogue

KEPT = "Keep Coq's files there, and compile only what has changed."
CoqOption: TypeAlias = Annotated[
    bool, typer.Option("--coq", help="Accept only what Coq accepts too.")
]
CoqBuildOption: TypeAlias = Annotated[
    Path | None, typer.Option(metavar="DIR", help=f"{KEPT} Implies --coq.")
]


def coq(
    selection: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[ID | FILE.py | DIR]...",
            help="Replay only these, with all that they rest on, and leave Statement.v alone.",
            show_default=False,
        ),
    ] = None,
    only_statement: Annotated[
        bool, typer.Option("--only-statement", help="Replay only what Statement.v needs.")
    ] = False,
    folder: Annotated[Path | None, typer.Option("--build", metavar="DIR", help=KEPT)] = None,
    certificates: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Take the certificates from there, unseen by the kernel."),
    ] = None,
    statement_folder: Annotated[
        Path | None,
        typer.Option("--statement", metavar="DIR", help="Your own Statement.v and Theorems.v."),
    ] = None,
    exact: Annotated[
        bool, typer.Option("--exact-axioms", help="Ask Coq about each theorem singly. Slow.")
    ] = False,
    settings: SetOption = None,
    cold: ColdOption = False,
    jobs: JobsOption = None,
    as_json: JsonOption = False,
) -> None:
    """Have Coq replay the certificates, and prove Statement.v from them."""
    from ...checks.certificates.rechecking import certificate_files
    from ...checks.coq import judging
    from ...checks.coq.building import Build, require_coq
    from ...checks.coq.statement import Statement
    from . import selecting

    require_coq()
    files = certificate_files(certificates) if certificates else []
    catalogue, ids = selecting.select(selection or (), settings or (), narrow=not statement_folder)
    selecting.require_sound(catalogue)
    statement = None
    if statement_folder or not selection:
        statement = Statement(statement_folder) if statement_folder else Statement()
        catalogue.widen()
        ids = [*([] if only_statement else ids), *statement.mentioned(catalogue.claims)]
    elif only_statement or exact:
        raise InputError("with a selection Statement.v is left alone, so name no claims")
    with TemporaryDirectory() as scratch, Build(folder, jobs) as build:
        red: dict[str, str] = {}
        if not certificates:
            files, red = _certified(catalogue, ids, Path(scratch), jobs, cold)
        with _asking_coq(as_json) as progress:
            verdict = judging.judge(build, files, catalogue, ids, statement, exact, progress)
        verdict.missing |= red
        if not (selection or only_statement):
            judging.remove_old_batches(build)
    if as_json:
        print_json(_record(verdict, build.version))
    else:
        say("\n".join(_lines(verdict, build.version)))
    if verdict.rejected or verdict.missing or verdict.statement.faults:
        raise typer.Exit(Status.FAILED)


def confirmed(
    result: "Recheck",
    statements: "Statements",
    folder: Path | None,
    jobs: int | None,
    as_json: bool,
) -> tuple["Recheck", str]:
    """For `recheck --coq`: what both checkers accept, and Coq's version."""
    from ...checks.coq import judging
    from ...checks.coq.building import Build

    with Build(folder, jobs) as build, _asking_coq(as_json) as progress:
        return judging.confirmed(build, result, statements, progress), build.version


@contextmanager
def _asking_coq(as_json: bool) -> Iterator["Progress | None"]:
    """Shows the progress. If Coq gives no verdict, the run is undecided."""
    from ...checks.coq.replaying import CoqFailed
    from . import selecting

    try:
        with selecting.progress_bar("Coq") as progress:
            yield progress
    except CoqFailed as failure:
        say(f"selfishpack: {failure}", error=True)
        if as_json:
            print_json({"error": str(failure), "exit_status": int(Status.UNDECIDED)})
        raise typer.Exit(Status.UNDECIDED) from None


def _certified(
    catalogue: "Catalogue", ids: Sequence[str], folder: Path, jobs: int | None, cold: bool
) -> tuple[list[Path], dict[str, str]]:
    """Today's certificates of the claims and of all that they rest on, and the red claims."""
    from . import selecting
    from .evidence import Evidence

    hooks = [Evidence(folder, None, cvc5=False, all_steps=False).handle]
    with selecting.running(catalogue, hooks=hooks, jobs=jobs, cold=cold) as run:
        red = run.results(ids).red
    return sorted(folder.iterdir()), {each.id: f"{each.status}: {each.detail}" for each in red}


def _record(verdict: "Verdict", version: str) -> dict[str, Any]:
    def listed(reasons: Mapping[str, str], key: str) -> list[dict[str, str]]:
        return [{"claim": claim, key: why} for claim, why in reasons.items()]

    proved = verdict.statement
    theorems = {} if proved.faults else proved.axioms
    return {
        "coq": version,
        "accepted": len(verdict.result.premises),
        "unconditional": len(verdict.result.unconditional),
        "rejections": listed(verdict.rejected, "reason"),
        "missing": listed(verdict.missing, "reason"),
        "assumed": listed(verdict.assumed, "evidence"),
        "theorems": [{"name": name, "axioms": axioms} for name, axioms in theorems.items()],
        "exact_axioms": proved.exact,
        "faults": proved.faults,
    }


def _lines(verdict: "Verdict", version: str) -> Iterable[str]:
    from .describing import counted

    proved, result = verdict.statement, verdict.result
    for kind in ("rejected", "missing", "assumed"):
        yield from (f"{kind:9} {claim}: {why}" for claim, why in getattr(verdict, kind).items())
    yield from (f"{'failed':9} {fault}" for fault in proved.faults)
    if not proved.faults:
        width = max(map(len, proved.axioms), default=0)
        for name, axioms in proved.axioms.items():
            among = "axioms" if proved.exact else "axioms among"
            yield f"{'proved':9} {name:{width}}  {among}: {', '.join(axioms) or 'none'}"
    accepted = counted(len(result.premises), "certificate")
    yield f"Coq {version} accepts {accepted}, and rejects {len(verdict.rejected)}."
    if conditional := len(result.premises) - len(result.unconditional):
        yield f"Resting on an assumed premise: {counted(conditional, 'accepted claim')}."
    if proved.faults:
        yield "Statement.v is NOT proved."
    elif proved.axioms:
        yield f"Statement.v is proved: {counted(len(proved.axioms), 'theorem')}."
    if result.premises:
        claims = "the other claims" if proved.axioms and not proved.faults else "these claims"
        yield f"The exporter is trusted for what {claims} state."
