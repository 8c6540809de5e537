"""The statements against which `recheck` replays a folder that holds an argument."""

from collections.abc import Sequence
from pathlib import Path

from ...checks import Claim
from ...checks.bounds import folders
from ...model.formats.arguments import read_argument
from ..check import SAVED_ARGUMENT


def saved_in(folder: Path) -> tuple[Path, Path | None]:
    """Where the certificates are, and the argument if there is one."""
    if (folder / folders.CERTIFICATES).is_dir() and (folder / folders.ARGUMENT).is_file():
        return folder / folders.CERTIFICATES, folder / folders.ARGUMENT
    return folder, folder / SAVED_ARGUMENT if (folder / SAVED_ARGUMENT).is_file() else None


def is_argument(file: Path) -> bool:
    return file.name in (SAVED_ARGUMENT, folders.ARGUMENT)


def saved_claims(file: Path) -> list[Sequence[Claim]]:
    """Each theorem, after its steps. They are built anew from the argument and the packings."""
    from ...theorems.library.arguments.prices import lower_claims, upper_claims
    from ...theorems.library.arguments.proofs import claims_of
    from ...theorems.library.arguments.variants import THEOREM

    if file.name == SAVED_ARGUMENT:
        return [claims_of(THEOREM, read_argument(file))]
    argument, witness = folders.read_bounds(file.parent)
    return [lower_claims(argument.setting, *witness), upper_claims(argument)]
