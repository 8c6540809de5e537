"""Keeps Python from running bytecode that an edit has outdated.

Python compares only a source's length and its time in whole seconds. Here bytecode carries a hash
of its source instead (PEP 552), which any later Python process checks too. Installed libraries are
left alone.
"""

import marshal
import os
import py_compile
import sys
from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from importlib.machinery import ModuleSpec, SourceFileLoader
from importlib.util import MAGIC_NUMBER, cache_from_source
from pathlib import Path
from types import CodeType, ModuleType

from ...model.errors import InputError

_BY_HASH = MAGIC_NUMBER + (0b11).to_bytes(4, "little")
_BY_TIME = MAGIC_NUMBER + bytes(4)


def _may_be_edited(file: str) -> bool:
    installed = "site-packages" in file or "dist-packages" in file
    return file.endswith(".py") and not installed and not file.startswith(_STANDARD)


_STANDARD = str(Path(os.__file__).parent) + os.sep


def _bytecode_of(file: str, length: int = -1) -> bytes:
    with suppress(OSError), Path(cache_from_source(file)).open("rb") as bytecode:
        return bytecode.read(length)
    return b""


def _compile_by_hash(file: str) -> None:
    if not sys.dont_write_bytecode:
        with suppress(OSError):
            mode = py_compile.PycInvalidationMode.CHECKED_HASH
            py_compile.compile(file, invalidation_mode=mode, quiet=2)


class FreshLoader(SourceFileLoader):
    def get_code(self, fullname: str) -> CodeType | None:
        file = str(self.path)
        if _bytecode_of(file, 8) != _BY_HASH:
            _compile_by_hash(file)
        if _bytecode_of(file, 8) == _BY_HASH:
            return super().get_code(fullname)
        return compile(self.get_data(file), file, "exec", dont_inherit=True)


class Finder:
    """Finds what the other finders do. pytest keeps its modules, unless claims are `importing`."""

    importing = False

    @classmethod
    def find_spec(
        cls, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        others = (each for each in sys.meta_path if each is not cls and hasattr(each, "find_spec"))
        spec = next(filter(None, (each.find_spec(name, path, target) for each in others)), None)
        if spec and spec.origin and _may_be_edited(spec.origin):
            rewritten = type(spec.loader).__name__ == "AssertionRewritingHook"
            if type(spec.loader) is SourceFileLoader or (rewritten and cls.importing):
                spec.loader = FreshLoader(name, spec.origin)
        return spec


@cache
def refuse_stale_bytecode() -> None:
    """From now on, and for the modules that are loaded already."""
    stale = []
    for module in list(sys.modules.values()):
        loader = getattr(getattr(module, "__spec__", None), "loader", None)
        if type(loader) is SourceFileLoader and _may_be_edited(file := str(loader.path)):
            if _is_stale(file):
                stale.append(file)
                with suppress(OSError):
                    Path(cache_from_source(file)).unlink()
            if _bytecode_of(file, 8) != _BY_HASH:
                _compile_by_hash(file)
    if stale:
        raise InputError(f"{stale[0]} was loaded from outdated bytecode; run the command again")
    sys.meta_path.insert(0, Finder)


def _is_stale(file: str) -> bool:
    """Whether Python takes the bytecode for the source's, although that has been edited since."""
    with suppress(OSError, SyntaxError, ValueError, EOFError):
        status = Path(file).stat()
        stamps = [
            (n & 0xFFFFFFFF).to_bytes(4, "little") for n in (int(status.st_mtime), status.st_size)
        ]
        if _bytecode_of(file, 16) == b"".join([_BY_TIME, *stamps]):
            fresh = compile(Path(file).read_bytes(), file, "exec", dont_inherit=True)
            return bool(marshal.loads(_bytecode_of(file)[16:]) != fresh)
    return False
