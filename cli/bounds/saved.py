"""The statements against which `recheck` replays a folder that holds an argument."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from ...model.formats.arguments import read_argument
from ..check import SAVED_ARGUMENT

if TYPE_CHECKING:
    from ...checks import Claim


class Saved(NamedTuple):
    certificates: Path
    claims: "Sequence[Claim]"
    theorems: list[str]  # the ids of those that the folder is meant to show


def saved_in(folder: Path) -> Saved | None:
    """The statements are built anew from the argument and the packings, never read."""
    from ...checks.bounds import folders

    if (folder / SAVED_ARGUMENT).is_file():
        from ...theorems.library.arguments.proofs import claims_of
        from ...theorems.library.arguments.variants import THEOREM

        return Saved(folder, claims_of(THEOREM, read_argument(folder / SAVED_ARGUMENT)), [THEOREM])
    if (folder / folders.CERTIFICATES).is_dir() and (folder / folders.ARGUMENT).is_file():
        from ...theorems.library.arguments.prices import LOWER, UPPER, lower_claims, upper_claims

        argument, witness = folders.read_bounds(folder)
        claims = [*lower_claims(argument.setting, *witness), *upper_claims(argument)]
        return Saved(folder / folders.CERTIFICATES, claims, [LOWER, UPPER])
    return None
