"""Digests of source folders, and of all else outside a claim that its guards depend on."""

import os
import sys
from contextlib import suppress
from functools import cache
from hashlib import sha256
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
_NOT_SOURCE = ("__pycache__", "ledger.txt")


@cache
def folder_digest(folder: Path) -> str:
    """Of the files' names and contents, when this process first asked.

    Ask before importing them: an edit in between then only voids what is stored.
    """
    digest = sha256()
    for parent, subfolders, names in os.walk(folder, followlinks=True):
        subfolders[:] = sorted(filter(_is_source, subfolders))
        for name in sorted(filter(_is_source, names)):
            file = os.path.join(parent, name)  # noqa: PTH118  (several times as quick)
            with suppress(OSError), open(file, "rb") as source:  # noqa: PTH123
                digest.update(os.fsencode(file[len(str(folder)) :]))
                digest.update(sha256(source.read()).digest())
    return digest.hexdigest()


def _is_source(name: str) -> bool:
    return not name.startswith(".") and name not in _NOT_SOURCE


_TOOL = [folder_digest(ROOT / name) for name in ("model", "checks")]


@cache
def _libraries() -> list[str]:
    """The versions of the libraries that draw samples and find values, by their folders' names."""
    found = []
    for entry in sys.path:
        with suppress(OSError):
            for library in ("hypothesis", "z3_solver"):
                found += [each.name for each in Path(entry).glob(f"{library}-*")]
    return found


def tool_digest() -> str:
    """Of the model, the checks, Python, the libraries and the number of samples."""
    profile = os.environ.get("SELFISHPACK_PROFILE", "quick")
    return sha256(ascii([_TOOL, sys.version, _libraries(), profile]).encode()).hexdigest()
