"""Finds the paper's claims among the folders that pytest is given, without importing them."""

import sys
from functools import cache
from pathlib import Path


@cache
def theorems_folder(folder: Path) -> Path | None:
    """The folder of the paper's claims, installed or in a checkout, if this one lies in it."""
    for above in (folder, *folder.parents):
        if above.name == "theorems" and (above.parent / "checks/kernel/grades.py").is_file():
            return above.resolve()
    return None


def use_checkout(folder: Path) -> bool:
    """Make `selfishpack` mean the copy that holds this folder; true if that is a change.

    Otherwise a second checkout would be called green on the strength of the installed code.
    """
    if folder.parent == Path(__file__).resolve().parents[2]:
        return False
    if not {"selfishpack.model", "selfishpack.checks"}.isdisjoint(sys.modules):
        raise ImportError(f"another copy of selfishpack is in use than the one at {folder.parent}")
    sys.modules["selfishpack"].__path__ = [str(folder.parent)]
    return True
