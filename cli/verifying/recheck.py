"""`recheck`: replays certificates with the kernel alone."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ...model.errors import InputError
from ..check import SAVED_VARIANT
from ..output import JsonOption, Status, plain, print_json, say
from .commands import SetOption

if TYPE_CHECKING:
    from ...checks.certificates.rechecking import Recheck
    from ...checks.claims.claim import Claim


def recheck(
    path: Annotated[Path, typer.Argument(metavar="PATH", help="A certificate, or a folder.")],
    files: Annotated[
        list[Path] | None,
        typer.Argument(metavar="[FILE]...", help="Your claims, or a variant.", show_default=False),
    ] = None,
    settings: SetOption = None,
    time_limit: Annotated[
        float, typer.Option(metavar="SECONDS", min=0, help="Processor time for each certificate.")
    ] = 5,
    as_json: JsonOption = False,
) -> None:
    """Replay certificates against the claims as they stand, without any solver."""
    from ...checks.certificates import rechecking
    from ...checks.certificates.reading import read
    from ...checks.kernel.terms import Rejected
    from ...model.deadline import Deadline
    from . import selecting

    Deadline(time_limit)  # refuses NaN
    certificates = rechecking.certificate_files(path)
    if certificates == [path]:  # say so at once, before all the claims are loaded
        try:
            with rechecking.checking(path, time_limit):
                read(path)
        except Rejected as error:
            raise InputError(f"{path}: {plain(error)}") from None
    if not files and (path / SAVED_VARIANT).is_file():
        files = [path / SAVED_VARIANT]
    claims = _claims(files or [], settings or [])
    with selecting.progress_bar("Rechecking") as progress:
        result = rechecking.recheck(certificates, claims, time_limit, progress)
    assumed = {id: rechecking.standing_of(claims[id]) for id in result.assumed}
    theorem: dict[str, str | None] = {}
    if files and files[0].suffix == ".toml":
        from ...theorems.library.arguments.variants import THEOREM

        theorem["theorem"] = claims[THEOREM].words if THEOREM in result.unconditional else None
    if as_json:
        print_json(
            {
                "accepted": len(result.accepted),
                "rejected": len(result.rejected),
                "unconditional": len(result.unconditional),
                "assumed": [{"claim": id, "evidence": why} for id, why in assumed.items()],
                "rejections": [{"file": f, "reason": why} for f, why in result.rejected.items()],
                **theorem,
            }
        )
    else:
        lines = _lines(result, assumed)
        if any(why.startswith("there is no claim") for why in result.rejected.values()):
            lines.append("For certificates of your own claims, name their file after PATH.")
        for words in theorem.values():
            lines.append(f"certified: {words}" if words else "The variant's theorem is NOT shown.")
        say("\n".join(map(plain, lines)))
    if result.rejected:
        raise typer.Exit(Status.FAILED)


def _claims(files: list[Path], settings: list[str]) -> "dict[str, Claim]":
    from . import selecting

    if len(files) == 1 and files[0].suffix == ".toml":
        return _claims_of_variant(files[0])
    for file in files:
        if file.suffix != ".py":
            raise InputError(f"{file}: after PATH come files of claims (*.py) or a variant (.toml)")
    catalogue, _ = selecting.select([*map(str, files)], settings)
    selecting.require_sound(catalogue)  # with an id used twice, a statement would be ambiguous
    return catalogue.claims


def _claims_of_variant(file: Path) -> "dict[str, Claim]":
    from ...checks.runs.certifying import catalogue_with
    from ...model.formats.variants import read_variant
    from ...theorems.library.arguments.variants import claims_of_variant

    variant = read_variant(file)
    if variant.proof is None:
        raise InputError(f"{file}: name the copy that `check` saved beside the certificates")
    return catalogue_with(claims_of_variant(variant, *variant.proof)).claims


def _lines(result: "Recheck", assumed: dict[str, str]) -> list[str]:
    from .describing import counted

    lines = [f"rejected  {file}: {reason}" for file, reason in result.rejected.items()]
    lines += [f"assumed   {id}: {why}" for id, why in assumed.items()]
    lines.append(f"{len(result.accepted)} accepted, {len(result.rejected)} rejected")
    if assumed:
        conditional = len(result.premises) - len(result.unconditional)
        lines.append(f"resting on an assumed premise: {counted(conditional, 'accepted claim')}")
    elif result.accepted:
        lines.append("no premise was assumed")
    return lines
