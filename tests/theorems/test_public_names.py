"""The paper and the new results get no more of the library than any other user."""

import ast
from importlib import import_module
from importlib.util import resolve_name
from pathlib import Path
from types import ModuleType

THEOREMS = Path(__file__).resolve().parents[2] / "theorems"
LIBRARY, CHECKS = "selfishpack.theorems.library", "selfishpack.checks"


def names_taken(file):
    """Each name that the file takes from the library or the checks, with its module."""
    package = ".".join(["selfishpack", *file.parent.relative_to(THEOREMS.parent).parts])
    nodes, modules = list(ast.walk(ast.parse(file.read_text("utf-8")))), {}
    for node in nodes:
        if isinstance(node, ast.ImportFrom):
            home = resolve_name("." * node.level + (node.module or ""), package)
            for alias in node.names if home.startswith((LIBRARY, CHECKS)) else ():
                found = getattr(__import__(home, fromlist=[alias.name]), alias.name)
                if isinstance(found, ModuleType):
                    modules[alias.asname or alias.name] = found.__name__
                else:
                    yield home, alias.name
    for node in nodes:
        if isinstance(node, ast.Attribute) and getattr(node.value, "id", None) in modules:
            yield modules[node.value.id], node.attr


def test_only_public_names_are_used():
    files = [file for part in ("paper", "beyond") for file in (THEOREMS / part).rglob("*.py")]
    taken = {pair for file in files for pair in names_taken(file)}
    assert (LIBRARY, "anarchy") in taken
    private = [
        f"{home}.{name}"
        for home, name in sorted(taken)
        if name not in getattr(import_module(home), "__all__", ())
    ]
    assert private == []
