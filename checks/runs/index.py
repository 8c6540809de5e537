"""Remembers which file states which claims, so that checking one lemma need not import them all.

The index lies with the package's bytecode, and like that it is void once a source file changes.
It holds no results.
"""

import json
import os
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import TypedDict

from ..cache.sources import folder_digest, tool_digest
from ..claims.claim import REGISTERED, Claim
from .importing import file_of, folder_of, import_module

_VERSION = 1


class Module(TypedDict):
    claims: dict[str, int]  # ids, with their lines
    needs: list[str]  # the files with these claims' parts, and what their errata name


def _path(package: str) -> Path:
    return folder_of(package) / "__pycache__" / "claims.json"


@cache
def _fingerprint(package: str) -> str:
    """Of all that can decide which claims the package states: itself, the checks and the model."""
    folder = folder_of(package)
    return f"{_VERSION} {folder} {folder_digest(folder)} {tool_digest()}"


@cache
def read_index(package: str) -> dict[Path, Module] | None:
    """None unless the package was imported without a problem, just as it is now."""
    fingerprint = _fingerprint(package)
    with suppress(OSError, ValueError, LookupError, TypeError):
        index = json.loads(_path(package).read_bytes())
        if index["fingerprint"] == fingerprint:
            return {Path(file): module for file, module in index["modules"].items()}
    return None


def write_index(
    package: str, claims: Mapping[str, Claim], parts: Callable[[str], Sequence[str]]
) -> None:
    """`read_index` has to come before the imports, so that an edit during them voids this."""
    if read_index(package) is not None:
        return
    modules: dict[str, Module] = {}
    for claim in (claim for claim in REGISTERED if claims.get(claim.id) is claim):
        module = modules.setdefault(str(file_of(claim)), {"claims": {}, "needs": []})
        module["claims"][claim.id] = claim.line
        named = claim.erratum.names if claim.erratum else []
        needed = {str(file_of(claims[id])) for id in [*parts(claim.id), *named]}
        module["needs"] = sorted(needed.union(module["needs"]))
    draft = _path(package).with_suffix(f".{os.getpid()}.tmp")
    with suppress(OSError):  # an installation may be read-only
        draft.parent.mkdir(exist_ok=True)
        draft.write_text(json.dumps({"fingerprint": _fingerprint(package), "modules": modules}))
        draft.replace(_path(package))


def import_needed(package: str, selections: Sequence[str]) -> bool:
    """Import the files that these ids need. False if the index cannot tell which those are."""
    index = read_index(package)
    if index is None:
        return False
    homes = {id: file for file, module in index.items() for id in module["claims"]}
    wanted, done = set[Path](), set[Path]()
    for selection in selections:
        found = {file for id, file in homes.items() if is_selected(id, selection)}
        if not found:
            return False
        wanted |= found
    while wanted:
        if any(import_module(package, file) for file in sorted(wanted)):
            return False
        done |= wanted
        loaded = {file_of(claim) for claim in REGISTERED} & index.keys()
        wanted = {Path(needed) for file in loaded for needed in index[file]["needs"]} - done
    return True


def is_selected(id: str, selection: str) -> bool:
    """`4.9` stands for 4.9 and all of 4.9/…, and `4` for a section."""
    return id.startswith(selection) and id[len(selection) :][:1] in ("", "/", ".")
