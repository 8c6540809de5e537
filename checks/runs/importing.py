"""Imports the modules of a package, or a user's file, and says where that fails."""

import importlib
import importlib.util
import sys
import traceback
from collections.abc import Mapping
from functools import cache
from hashlib import sha256
from pathlib import Path
from types import ModuleType

from ..claims.claim import REGISTERED, Claim
from ..garbage import uncollected
from .bytecode import Finder, FreshLoader, refuse_stale_bytecode


@cache
def resolved(file: str) -> Path:
    return Path(file).resolve()


def file_of(claim: Claim) -> Path:
    return resolved(claim.file)


def short(file: Path) -> str:
    """A path from the working directory, if it lies below that."""
    return str(file.relative_to(Path.cwd()) if file.is_relative_to(Path.cwd()) else file)


def place(claim: Claim) -> str:
    return f"{short(file_of(claim))}:{claim.line}"


@cache
def folder_of(package: str) -> Path:
    refuse_stale_bytecode()
    return Path(importlib.import_module(package).__path__[0]).resolve()


@cache
def import_package(package: str) -> Mapping[Path, str]:
    """Import every module, and return the cause for each file that fails."""
    # Not pkgutil.walk_packages: that would pass over a folder without an __init__.py in silence.
    folder = folder_of(package)
    files = [
        file
        for file in sorted(folder.rglob("*.py"))
        if file.stem != "conftest" and "/." not in "/" + file.relative_to(folder).as_posix()
    ]
    return {file: cause for file in files if (cause := import_module(package, file))}


def import_module(package: str, file: Path) -> str:
    """Import one file of a package, and return the cause if that fails."""
    names = file.relative_to(folder_of(package)).with_suffix("").parts
    return _import(".".join([package, *names]).removesuffix(".__init__"), file)


# Files with claims that users' files import, such as a module of lemmas beside them.
IMPORTED_BY_FILES: set[Path] = set()


@cache
def import_file(file: Path) -> str:
    """Import a user's file once, and return the cause if that fails. It may import its siblings."""
    if not file.is_file():
        return f"{short(file)}: no such file"
    if file in IMPORTED_BY_FILES:
        return ""
    if file in (stating := {*map(file_of, REGISTERED)}):  # pytest has imported it
        IMPORTED_BY_FILES.update(stating)
        return ""
    names, root = [file.stem], file.parent
    while (root / "__init__.py").is_file() and root != root.parent:
        names, root = [root.name, *names], root.parent
    _enter(root)
    before = len(REGISTERED)
    cause = _import(".".join(names).removesuffix(".__init__"), file)
    for claim in REGISTERED[before:]:
        if not file_of(claim).is_file():  # stated by `exec`
            claim.file, claim.line = str(file), 1
    IMPORTED_BY_FILES.update({file_of(claim) for claim in REGISTERED[before:]} - {file})
    return cause


# The folders of users' files, with the modules of theirs that had to give way to another's.
_ROOTS: dict[Path, dict[str, ModuleType]] = {}


def _enter(root: Path) -> None:
    """Let a file import its own siblings, although another folder has modules of their names."""
    for other, hidden in _ROOTS.items():
        for name in {each.stem for each in root.iterdir()} if other != root else ():
            origin = getattr(sys.modules.get(name), "__file__", None)
            if origin and resolved(origin) in (other / f"{name}.py", other / name / "__init__.py"):
                for full in [key for key in sys.modules if key.partition(".")[0] == name]:
                    hidden[full] = sys.modules.pop(full)
    sys.modules.update(_ROOTS.pop(root, {}))
    _ROOTS[root] = {}
    first = [at for at, entry in enumerate(sys.path) if Path(entry) in _ROOTS]
    if not first or sys.path[first[0]] != str(root):
        sys.path.insert(first[0] if first else len(sys.path), str(root))
    importlib.invalidate_caches()


@uncollected()
def _import(name: str, file: Path) -> str:
    refuse_stale_bytecode()
    Finder.importing = True
    try:
        if _origin(name) == file.resolve():
            importlib.import_module(name)
        else:  # another module has the file's name
            name = f"claims_{sha256(bytes(file)).hexdigest()[:12]}"
            loader = FreshLoader(name, str(file))
            spec = importlib.util.spec_from_file_location(name, file, loader=loader)
            if spec is None or file.suffix != ".py":
                return f"{short(file)}: a file of claims is a Python file, named *.py"
            sys.modules[name] = importlib.util.module_from_spec(spec)
            loader.exec_module(sys.modules[name])
    except KeyboardInterrupt:
        raise
    except BaseException as error:  # even sys.exit(0) or pytest.skip() leaves claims undecided
        return _cause(error, file)
    finally:
        Finder.importing = False
    return ""


def _origin(name: str) -> Path | None:
    try:
        spec = importlib.util.find_spec(name)
    except (ModuleNotFoundError, ValueError):
        return None
    return Path(spec.origin).resolve() if spec and spec.origin else None


def _cause(error: BaseException, file: Path) -> str:
    """The error, at the last line that was run at the top level of a module."""
    if isinstance(error, SyntaxError) and error.filename:
        return f"{short(Path(error.filename))}:{error.lineno}: SyntaxError: {error.msg}"
    frames = [f for f in traceback.extract_tb(error.__traceback__) if f.name == "<module>"]
    where = f"{short(Path(frames[-1].filename))}:{frames[-1].lineno}" if frames else short(file)
    return f"{where}: {type(error).__name__}: {error}"
