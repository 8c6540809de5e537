"""What a function's bytecode says, wherever it stands in its file, and what it looks up."""

import dis
from collections.abc import Iterator
from functools import cache
from hashlib import sha256
from types import CodeType
from typing import NamedTuple

_GLOBAL, _NAME = dis.opmap["LOAD_GLOBAL"], dis.opmap["LOAD_NAME"]
_ATTRIBUTE = {dis.opmap["LOAD_ATTR"], dis.opmap.get("LOAD_METHOD")}
_PADDING = bytes([dis.opmap["CACHE"], dis.EXTENDED_ARG])


class Reading(NamedTuple):
    """Of a function and the functions inside it."""

    digest: bytes
    names: frozenset[str]  # of globals and attributes alike
    globals: frozenset[str]
    undotted: frozenset[str]  # the globals that are used other than to take an attribute
    imports: frozenset[str]  # modules, with their leading dots


@cache
def reading_of(code: CodeType) -> Reading:
    inner = [reading_of(each) for each in code.co_consts if isinstance(each, CodeType)]
    constants = [
        sorted(map(_constant, each)) if isinstance(each, frozenset) else _constant(each)
        for each in code.co_consts
    ]
    signature = code.co_argcount, code.co_kwonlyargcount, code.co_flags, code.co_varnames
    text = code.co_code, code.co_exceptiontable, code.co_names, code.co_freevars, constants
    loads = list(_loads(code))
    return Reading(
        sha256(ascii([signature, text]).encode()).digest(),
        frozenset(code.co_names).union(*[each.names for each in inner]),
        frozenset(name for name, _ in loads).union(*[each.globals for each in inner]),
        frozenset(n for n, dotted in loads if not dotted).union(*[x.undotted for x in inner]),
        frozenset(_imports(code)).union(*[each.imports for each in inner]),
    )


def _constant(value: object) -> str:
    return reading_of(value).digest.hex() if isinstance(value, CodeType) else ascii(value)


def _loads(code: CodeType) -> Iterator[tuple[str, bool]]:
    """Each global that is read, and whether only for an attribute. `dis` is too slow for this."""
    operations, arguments = code.co_code[::2], code.co_code[1::2]
    for wanted in (_GLOBAL, _NAME):
        at = -1
        while (at := operations.find(wanted, at + 1)) >= 0:
            first = len(operations[:at].rstrip(bytes([dis.EXTENDED_ARG])))
            index = int.from_bytes(arguments[first : at + 1]) >> (wanted == _GLOBAL)
            yield code.co_names[index], operations[at + 1 :].lstrip(_PADDING)[0] in _ATTRIBUTE


def _imports(code: CodeType) -> Iterator[str]:
    if dis.opmap["IMPORT_NAME"] in code.co_code[::2]:
        steps = [step for step in dis.get_instructions(code) if step.opcode != dis.EXTENDED_ARG]
        for level, step in zip(steps, steps[2:], strict=False):
            if step.opname == "IMPORT_NAME":
                yield "." * level.argval + step.argval
