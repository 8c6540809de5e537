"""Digests of Python predicates, the same in every version of Python and for every layout of code.

A digest covers a function's syntax, the constants that it names, and in the same way the author's
own functions and classes that it names. It leaves out the model and libraries: a change there has
to show as a failing claim.
"""

import ast
import inspect
import sys
from collections.abc import Callable, Iterable, Iterator
from enum import Enum
from fractions import Fraction
from functools import cache, partial
from hashlib import sha256
from pathlib import Path
from types import FunctionType, MethodType, ModuleType

from ..kernel.terms import expand
from ..language.terms import Term

# Methods that classes get only in versions after 3.11.
_ADDED_BY_PYTHON = ("__replace__", "__annotate_func__")


def source_digest(functions: Iterable[object], is_own: Callable[[Path], bool]) -> str:
    seen: set[object] = set()

    def pieces(value: object) -> Iterator[str]:
        if value is None or isinstance(value, int | str | Fraction | range):
            yield repr(value)
        elif isinstance(value, Term):
            yield expand(value.node).digest.hex()
        elif isinstance(value, tuple | list):
            for element in value:
                yield from pieces(element)
        elif isinstance(value, partial):
            yield from pieces([value.func, value.args, sorted(value.keywords.items())])
        elif isinstance(value, MethodType):
            yield from pieces([value.__func__, type(value.__self__)])
        elif callable(value) and hasattr(value, "__wrapped__"):
            yield from pieces(value.__wrapped__)
        elif isinstance(value, FunctionType | type) and value not in seen:
            seen.add(value)
            yield from definition(value)

    def definition(value: FunctionType | type) -> Iterator[str]:
        if isinstance(value, type):
            file = Path(getattr(sys.modules.get(value.__module__), "__file__", None) or "")
            if file.is_file() and is_own(file):
                members = [x for name, x in vars(value).items() if name not in _ADDED_BY_PYTHON]
                if issubclass(value, Enum):  # its first method is static from 3.12 on
                    members = [value._generate_next_value_, *members]
                methods = [getattr(x, "fget", getattr(x, "func", x)) for x in members]
                yield from pieces([m for m in methods if isinstance(m, FunctionType)])
            return
        file = Path(value.__code__.co_filename)
        if not file.is_file():  # written by a library, as the methods of a dataclass are
            return
        if not is_own(file):
            yield value.__name__
            return
        scope = value.__globals__ | dict(inspect.getclosurevars(value).nonlocals)
        yield from pieces(value.__defaults__)
        for tree in _functions_in(file).get(value.__code__.co_firstlineno, ()):
            yield _syntax(tree)
            yield from pieces(list(_named_in(tree, scope)))

    return sha256("\n".join(pieces(list(functions))).encode()).hexdigest()


@cache
def _functions_in(file: Path) -> dict[int, list[ast.AST]]:
    """By the line that a function's code gives as its first."""
    found: dict[int, list[ast.AST]] = {}
    for node in ast.walk(ast.parse(file.read_bytes())):
        if isinstance(node, ast.FunctionDef | ast.Lambda):
            first = getattr(node, "decorator_list", None) or [node]
            found.setdefault(first[0].lineno, []).append(node)
    return found


def _named_in(tree: ast.AST, scope: dict[str, object]) -> Iterator[object]:
    nodes = list(ast.walk(tree))
    local = {node.arg for node in nodes if isinstance(node, ast.arg)}
    local |= {n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)}
    for node in nodes:
        if isinstance(node, ast.Name) and node.id in scope and node.id not in local:
            yield scope[node.id]
        elif isinstance(node, ast.Attribute) and isinstance(node.value, ast.Name):
            module = scope.get(node.value.id)
            if isinstance(module, ModuleType) and node.value.id not in local:
                yield vars(module).get(node.attr)


def _syntax(tree: object) -> str:
    """Like `ast.dump`, without docstrings and the empty fields that differ between versions."""
    if isinstance(tree, list):
        return "[" + " ".join(filter(None, map(_syntax, tree))) + "]"
    if not isinstance(tree, ast.AST):
        return ascii(tree)
    if isinstance(tree, ast.Expr) and isinstance(tree.value, ast.Constant):
        return ""
    fields = [f"{name}={_syntax(x)}" for name, x in ast.iter_fields(tree) if x not in (None, [])]
    return f"{type(tree).__name__}({' '.join(fields)})"
