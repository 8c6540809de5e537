"""Reads a certificate. docs/certificates.md describes the format.

Whatever a file holds, it becomes well-sorted terms and plain data here, or is refused.
"""

import json
import re
from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import lru_cache, partial
from pathlib import Path
from typing import Any, NamedTuple

from ..kernel.replay import Step
from ..kernel.terms import Node, Rejected, Symbol, make, number, require

FORMAT, VERSION = "selfishpack certificate", 2
# The operators and rules that version 1 lacks, each with the version that brought it.
SINCE = {"floor": 2}
# Of the suite's statements. Release 0.1.0 wrote no edition, and its own count as the first.
EDITION = 2
MAX_BYTES, MAX_DIGITS = 16_000_000, 61_000
_DIGITS_ALIKE = bytes.maketrans(b"123456789", b"000000000")


class Certificate(NamedTuple):
    claim: str
    steps: list[Step]
    edition: int = EDITION


def version_needed(terms: Iterable[Node], steps: Iterable[Step]) -> int:
    used = {term.op for term in terms} | {step.rule for step in steps}
    return max(SINCE.get(name, 1) for name in {*used, ""})


def read(path: Path) -> Certificate:
    require(path.is_file(), "not a file")
    with path.open("rb") as file:
        return parse(file.read(MAX_BYTES + 1))


def parse(content: bytes) -> Certificate:
    require(len(content) <= MAX_BYTES, f"larger than {MAX_BYTES // 10**6} MB")
    try:
        text = content.decode("utf-8-sig")
        # No timer interrupts json while it converts numbers, and long ones take quadratic time.
        slow = len(content) > 10**6 or b"0" * 1000 in content.translate(_DIGITS_ALIKE)
        too_long = slow and b"0" * (MAX_DIGITS + 1) in content.translate(_DIGITS_ALIKE)
        require(not too_long, f"a number has more than {MAX_DIGITS} digits")
        document = json.loads(text, parse_int=(lambda digits: int(digits)) if slow else None)
    except RecursionError:
        raise Rejected("nested too deeply") from None
    except ValueError as error:
        raise Rejected(f"not JSON, or cut short: {error}") from None
    require(type(document) is dict and document.get("format") == FORMAT, "not a certificate")
    version = document.get("version")
    require(type(version) is int, "the format has no version")
    known = f"only versions 1 to {VERSION} are known"
    require(1 <= version <= VERSION, f"format version {version!s:.20}; {known}")
    match {"edition": 1, **document}:
        case {
            "claim": str(claim),
            "terms": list(rows),
            "steps": list(lines),
            "edition": int(edition),
        }:
            terms: list[Node] = []
            among = partial(_among, terms)
            for row in rows:
                try:
                    terms.append(term_of(row, among))
                except (Rejected, ValueError) as error:
                    raise Rejected(f"term {len(terms)}: {error}") from None
            steps = [_step(at, row, terms) for at, row in enumerate(lines)]
            needed = version_needed(terms, steps)
            require(needed <= version, f"it says version {version}, but needs version {needed}")
            return Certificate(claim, steps, edition)
    raise Rejected("a certificate needs a claim, a list of terms and a list of steps")


def term_of(row: Any, among: Callable[[list[Any]], Iterable[Node]]) -> Node:
    """`among` gives the terms at some positions."""
    match row:
        case [op, *args] if type(op) is str and op not in ("num", "sym", "var", "lam"):
            return make(op, *among(args))
        case ["num", str(text)]:
            return _number(text)
        case ["sym", str(name), str(sort), str(parameters), *args]:
            return make("sym", *among(args), data=_symbol(name, sort, parameters))
        case ["var", index, str(sort), *args] if type(index) is int:
            return make("var", *among(args), data=(index, sort))
        case ["lam", str(sorts), *args]:
            return make("lam", *among(args), data=sorts)
    raise Rejected("malformed")


@lru_cache(maxsize=10_000)
def _number(text: str) -> Node:
    require(re.fullmatch("-?[0-9]+(/[1-9][0-9]*)?", text), "malformed")
    return number(Fraction(text))


_symbol = lru_cache(maxsize=10_000)(Symbol)


def _among(terms: list[Node], positions: list[Any]) -> list[Node]:
    found = []
    for at in positions:
        if type(at) is not int or not 0 <= at < len(terms):
            raise Rejected("an argument is not an earlier term")
        found.append(terms[at])
    return found


def _step(position: int, row: Any, terms: list[Node]) -> Step:
    match row:
        case [str(rule), list(positions), list(facts), None | list() | str() as data]:
            named = positions + facts
            numbers = {*map(type, named)} <= {int} and min(named, default=0) >= 0
            if numbers and max(positions, default=-1) < len(terms):
                return Step(rule, tuple(_among(terms, positions)), tuple(facts), data)
    raise Rejected(f"step {position}: malformed")
