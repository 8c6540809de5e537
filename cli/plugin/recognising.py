"""Tells files of claims from other files, without importing them."""

import ast
import re
import sys
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Literal

_STATING = {"claim", "refuted", "in_parts", "printed_steps"}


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


def kind_of(file: Path, *, named: bool) -> Literal["claims", "mixed", "other"]:
    """A file of claims imports our checks, states claims as it is imported, and has no tests.

    A file that is `named` on the command line may leave the stating to a function.
    """
    try:
        source = file.read_bytes()
        if b"selfishpack" not in source or file.name == "conftest.py":
            return "other"
        tree = ast.parse(source)
    except (OSError, SyntaxError, ValueError):
        return "other"
    nodes = list(_run_on_import(tree))
    imports = [ast.unparse(n) for n in nodes if isinstance(n, ast.Import | ast.ImportFrom)]
    if not any(re.search(r"selfishpack\b.*\b(checks|theorems)", line) for line in imports):
        return "other"
    called = (node.func for node in nodes if isinstance(node, ast.Call))
    states = any(getattr(f, "id", getattr(f, "attr", "")) in _STATING for f in called)
    definitions = [n.name for n in tree.body if isinstance(n, ast.FunctionDef | ast.ClassDef)]
    if any(name.startswith(("test", "Test")) for name in definitions):
        return "mixed" if states else "other"
    return "claims" if states or (named and not file.name.startswith("test_")) else "other"


def _run_on_import(tree: ast.AST) -> Iterator[ast.AST]:
    for node in ast.iter_child_nodes(tree):
        if not isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef | ast.Lambda):
            yield node
            yield from _run_on_import(node)
