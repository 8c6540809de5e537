"""`recheck`: replays certificates with the kernel alone."""

from collections.abc import Iterable
from pathlib import Path
from typing import Annotated, Any

import typer

from ...model.errors import InputError
from ..check import SAVED_VARIANT
from ..output import JsonOption, Status, plain, print_json, say
from .commands import JobsOption, SetOption
from .coq import CoqBuildOption, CoqOption, confirmed

_LISTED = 20  # lines of one kind, in the text


def recheck(
    path: Annotated[Path, typer.Argument(metavar="PATH", help="A certificate, or a folder.")],
    files: Annotated[
        list[str] | None,
        typer.Argument(metavar="[FILE]...", help="Your claims, or a variant.", show_default=False),
    ] = None,
    require: Annotated[
        list[str] | None,
        typer.Option(metavar="ID...", help="Fail unless these are accepted with nothing assumed."),
    ] = None,
    complete: Annotated[
        bool, typer.Option("--complete", help="Fail if a claim with a proof has no certificate.")
    ] = False,
    settings: SetOption = None,
    time_limit: Annotated[
        float, typer.Option(metavar="SECONDS", min=0, help="Processor time for each certificate.")
    ] = 5,
    jobs: JobsOption = None,
    coq: CoqOption = False,
    coq_build: CoqBuildOption = None,
    as_json: JsonOption = False,
) -> None:
    """Replay certificates against the claims as they stand, without any solver."""
    from ...checks.certificates import demands, rechecking
    from ...checks.certificates.reading import read
    from ...checks.certificates.statements import EARLIER
    from ...checks.coq.building import require_coq
    from ...checks.kernel.terms import Rejected
    from ...model.deadline import Deadline
    from ..bounds.saved import saved_in
    from . import selecting
    from .subjects import subject_of

    Deadline(time_limit)  # refuses NaN
    if coq := coq or coq_build is not None:
        require_coq()
    path, argument = saved_in(path)
    certificates = rechecking.certificate_files(path)
    if certificates == [path]:  # say so at once, before all the claims are loaded
        try:
            with rechecking.checking(path, time_limit):
                read(path)
        except Rejected as error:
            raise InputError(f"{path}: {plain(error)}") from None
    # Typer gives an option one word, so the further ids of --require arrive among the files.
    words = files or []
    more = [w for w in words if require and not (w.endswith(".toml") or selecting.is_path(w))]
    sources = [Path(word) for word in words if word not in more]
    if not sources and (path / SAVED_VARIANT).is_file():
        sources = [path / SAVED_VARIANT]
    subject = subject_of(
        certificates, sources or [*filter(None, [argument])], settings or [], time_limit
    )
    statements = subject.statements
    with selecting.progress_bar("Rechecking") as progress:
        result = rechecking.recheck(certificates, statements, time_limit, progress, jobs)
    if coq:
        result, version = confirmed(result, statements, coq_build, jobs, as_json)

    def ids(names: Iterable[str]) -> list[str]:
        return list(dict.fromkeys(name.removesuffix(EARLIER) for name in names))

    def listed(reasons: dict[str, str], key: str) -> list[dict[str, str]]:
        return [{"claim": name.removesuffix(EARLIER), key: why} for name, why in reasons.items()]

    accepted = ids(result.premises)
    record: dict[str, Any] = {
        "accepted": len(accepted),
        "rejected": len(result.rejected),
        "unconditional": len({*result.unconditional} - {id + EARLIER for id in result.premises}),
        "claims": accepted,
        "earlier": [id for id in accepted if id not in result.premises],
        "assumed": listed({n: statements.evidence_for(n) for n in result.assumed}, "evidence"),
        "rejections": [{"file": file, "reason": why} for file, why in result.rejected.items()],
        "constants": selecting.overrides_from(settings or []),
    }
    if coq:
        record["coq"] = version
    if require:
        required = [id for word in [*require, *more] for id in word.split(",")]
        record["unmet"] = listed(demands.unmet(required, result, statements.claims), "reason")
    if complete:
        record["missing"] = listed(
            demands.missing(subject.ids, result, statements.claims), "reason"
        )
    if subject.theorems:
        shown = [words for name, words in subject.theorems.items() if name in result.unconditional]
        wanted = len(subject.theorems) if subject.jointly else 1
        record["theorem"] = " ".join(shown[:wanted]) if len(shown) >= wanted else None
    if as_json:
        print_json(record)
    else:
        release = statements.released.release if statements.released else ""
        say("\n".join(map(plain, _lines(record, release))))
    lacking = record.get("unmet") or record.get("missing") or not record.get("theorem", True)
    if result.rejected or lacking:
        raise typer.Exit(Status.FAILED)


def _lines(record: dict[str, Any], release: str) -> list[str]:
    from .describing import counted
    from .subjects import THEOREM

    def some(kind: str, texts: list[str]) -> list[str]:
        rest = [f"and {len(texts) - _LISTED} more, which --json lists"] * (len(texts) > _LISTED)
        return [f"{kind:9} {text}" for text in [*texts[:_LISTED], *rest]]

    lines = [f"rejected  {each['file']}: {each['reason']}" for each in record["rejections"]]
    lines += [f"assumed   {each['claim']}: {each['evidence']}" for each in record["assumed"]]
    lines += some("earlier", record["earlier"])
    for kind in ("unmet", "missing"):
        lines += some(kind, [f"{each['claim']}: {each['reason']}" for each in record.get(kind, ())])
    lines.append(f"{record['accepted']} accepted, {record['rejected']} rejected")
    if "coq" in record:
        lines.append(f"accepted means: by the kernel, and by Coq {record['coq']}")
    if record["assumed"]:
        conditional = record["accepted"] - record["unconditional"]
        lines.append(f"resting on an assumed premise: {counted(conditional, 'accepted claim')}")
    elif record["accepted"]:
        lines.append("no premise was assumed")
    if record["earlier"]:
        count = counted(len(record["earlier"]), "claim")
        lines.append(
            f"accepted for the earlier statement of release {release}, not today's: {count}"
        )
    if any(each["reason"].startswith("there is no claim") for each in record["rejections"]):
        lines.append("For certificates of your own claims, name their file after PATH.")
    if "theorem" in record:
        how = f", as release {release} stated it" * (THEOREM in record["earlier"])
        theorem = record["theorem"]
        lines.append(
            f"certified{how}: {theorem}" if theorem else "The variant's theorem is NOT shown."
        )
    changed = ", ".join(f"{name} = {value}" for name, value in record["constants"].items())
    return [*lines, *([f"with {changed}"] if changed else [])]
