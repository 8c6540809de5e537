"""Tells whether importing a file may state claims, without importing it or the checks.

When in doubt the answer is yes: such a file is imported, and may then turn out to state none.
"""

import ast
import os
import re
import sys
from collections.abc import Iterator
from functools import cache
from pathlib import Path

_OTHER_PARTS = "cache|certificates|games|kernel|pool|runs|search|strategies"
_OURS = re.compile(rf"selfishpack($|\.theorems\b|\.checks\b(?!\.({_OTHER_PARTS})\b))")
_STATING = {"claim", "refuted", "in_parts", "printed_steps", "price", "register"}
# By pattern, since that is quick, and works on a file with a syntax error too.
_IMPORT = re.compile(r"\b(?:from[ \t]+([\w.]+)[ \t]*)?\bimport\b[ \t]*(\([^)]*\)?|[^\n;#]*)")
_STATEMENT = re.compile(r"""\b(claim|refuted)\(\s*\S.{0,2000}?\b(?:then *=|by *= *By)""", re.S)
_PATH = re.compile(r"""(?:["'][\w./-]{1,99}["'][\s/,]*)+""")  # such as "..", "lib"
_BY_NAME = re.compile(r"""(?:import_module|__import__|importorskip)\(\s*["']([\w.]+)""")
_TEST = re.compile(r"^\s*(?:(?:async +)?def +test|class +(?:Test|\w+\(.*TestCase))", re.M)
_FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef)


def source_of(file: Path) -> str:
    """With continued lines joined. UTF-16, which Python will refuse, shows its ASCII."""
    try:
        return file.read_text("utf-8-sig", errors="replace").replace("\0", "").replace("\\\n", " ")
    except OSError:
        return ""


def has_tests(file: Path) -> bool:
    return _TEST.search(source_of(file)) is not None


def may_state_claims(file: Path) -> bool:
    """Whether it uses, as it is imported, anything that leads to our claims or their library."""
    names = {name for name, dotted in _imports(file) if _leads_to_claims(dotted, file)}
    if _uses_on_import(file, names | stating_calls(file)):
        return True
    return not os.access(file, os.R_OK) and file.exists()


def writes_claims(file: Path) -> bool:
    """Whether it visibly states one as it is imported."""
    return _uses_on_import(file, stating_calls(file))


def stating_calls(file: Path) -> set[str]:
    """A claim is known by its looks too, since the import may be mistyped or missing."""
    return set(_STATEMENT.findall(source_of(file)))


def _uses_on_import(file: Path, names: set[str]) -> bool:
    if not names:
        return False
    try:
        tree = ast.parse(file.read_bytes())
    except (SyntaxError, ValueError, RecursionError):
        return True

    def is_suspect(node: ast.AST) -> bool:
        if isinstance(node, ast.Call):
            return "*" in names
        return isinstance(node, ast.Name) and node.id in names

    definitions = [n for n in ast.walk(tree) if isinstance(n, (*_FUNCTIONS, ast.ClassDef))]
    while more := {
        each.name
        for each in definitions
        if each.name not in names and any(map(is_suspect, ast.walk(each)))
    }:
        names |= more
    return any(map(is_suspect, _run_on_import(tree)))


def files_of_claims(folder: Path) -> list[Path]:
    """Those in the folder and below it, apart from hidden folders and virtual environments."""

    def refuse(error: OSError) -> None:
        raise error

    found, seen = [], set()
    for parent, subfolders, names in os.walk(folder, onerror=refuse, followlinks=True):
        here = Path(parent).resolve()
        skipped = here in seen or "pyvenv.cfg" in names
        seen.add(here)
        subfolders[:] = [] if skipped else sorted(x for x in subfolders if not x.startswith("."))
        files = [here / name for name in sorted(names) if name.endswith(".py") and not skipped]
        found += [file.resolve() for file in files if may_state_claims(file)]
    return found


def _run_on_import(node: ast.AST) -> Iterator[ast.AST]:
    yield node
    children = list(ast.iter_child_nodes(node))
    if isinstance(node, _FUNCTIONS) and not node.decorator_list:  # a decorator may call it
        children = [*node.args.defaults]
    elif isinstance(node, ast.If) and ast.unparse(node.test) == "__name__ == '__main__'":
        children = [*node.orelse]
    for child in children:
        yield from _run_on_import(child)


def _imports(file: Path) -> Iterator[tuple[str, str]]:
    """Each name that an import binds, with the dotted name of what it gets."""
    source = source_of(file)
    yield from (("*", dotted) for dotted in _BY_NAME.findall(source))
    for module, listed in _IMPORT.findall(source):
        for name, alias in re.findall(r"([\w.*]+)(?:\s+as\s+(\w+))?", re.sub("#.*", "", listed)):
            dotted = f"{module}{'.' * (not module.endswith('.'))}{name}" if module else name
            yield alias or name.partition(".")[0], dotted


def _leads_to_claims(dotted: str, file: Path) -> bool:
    waiting, seen = _files_of(dotted, file), set()
    if _OURS.match(dotted):
        return True
    if not waiting:  # the file may put its helpers on the path itself
        return dotted.rpartition(".")[2] in _STATING and "sys.path" in source_of(file)
    while waiting:
        if (module := waiting.pop()) not in seen:
            seen.add(module)
            ours, others = _reached_from(module)
            if ours:
                return True
            waiting += others
    return False


@cache
def _reached_from(file: Path) -> tuple[bool, list[Path]]:
    """Whether a module imports our claims itself, and which others it imports."""
    imported = [dotted for _, dotted in _imports(file)]
    installed = not {"site-packages", "dist-packages"}.isdisjoint(file.parts)
    others = [] if installed else [each for name in imported for each in _files_of(name, file)]
    ours = any(map(_OURS.match, imported)) or (not installed and bool(stating_calls(file)))
    return ours, others


@cache
def _added_to_path(file: Path) -> list[Path]:
    """The folders that it, or a conftest.py above it, may name in order to import from them."""
    sources = map(source_of, [file, *[above / "conftest.py" for above in file.parents]])
    named = {
        "/".join(re.findall(r"[\w./-]+(?=[\"'])", text))
        for source in sources
        if "sys.path" in source
        for text in _PATH.findall(source)
    }
    return [above / name for name in named for above in file.parents if _is_folder(above / name)]


def _files_of(dotted: str, file: Path) -> list[Path]:
    """The source files that an import in this file may run."""
    names = dotted.lstrip(".").split(".")
    if level := len(dotted) - len(dotted.lstrip(".")):
        bases = list(file.parents[level - 1 : level])
        found = [base / "__init__.py" for base in bases if _is_file(base / "__init__.py")]
    elif names[0] in sys.stdlib_module_names or names[0] == "selfishpack":
        return []
    else:
        on_path = [Path(entry).absolute() for entry in sys.path]
        bases, found = [*file.parents, *on_path, *_added_to_path(file)], []
    for base in bases:
        for name in names:
            found += filter(_is_file, [base / f"{name}.py", base / name / "__init__.py"])
            if not _is_folder(base := base / name):
                break
    return found


_is_file, _is_folder = cache(os.path.isfile), cache(os.path.isdir)
