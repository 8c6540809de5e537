"""Reads a certificate. docs/certificates.md describes the format.

Whatever a file holds, it becomes well-sorted terms and plain data here, or is refused.
"""

import json
import re
from fractions import Fraction
from pathlib import Path
from typing import Any, NamedTuple

from ..kernel.replay import Step
from ..kernel.terms import Node, Rejected, Symbol, make, number, require

FORMAT, VERSION = "selfishpack certificate", 1
MAX_BYTES, MAX_DIGITS = 16_000_000, 61_000


class Certificate(NamedTuple):
    claim: str
    steps: list[Step]


def read(path: Path) -> Certificate:
    require(path.is_file(), "not a file")
    with path.open("rb") as file:
        return parse(file.read(MAX_BYTES + 1))


def parse(content: bytes) -> Certificate:
    require(len(content) <= MAX_BYTES, f"larger than {MAX_BYTES // 10**6} MB")
    try:
        text = content.decode("utf-8-sig")
        # Converting a long number takes quadratic time, and cannot be interrupted.
        too_long = re.search(rf"(?<![0-9])[0-9]{{{MAX_DIGITS + 1}}}", text)
        require(not too_long, f"a number has more than {MAX_DIGITS} digits")
        document = json.loads(text)
    except RecursionError:
        raise Rejected("nested too deeply") from None
    except ValueError as error:
        raise Rejected(f"not JSON, or cut short: {error}") from None
    require(type(document) is dict and document.get("format") == FORMAT, "not a certificate")
    version = document.get("version")
    require(type(version) is int, "the format has no version")
    require(version == VERSION, f"format version {version!s:.20}; only version {VERSION} is known")
    match document:
        case {"claim": str(claim), "terms": list(rows), "steps": list(steps)}:
            terms: list[Node] = []
            for row in rows:
                try:
                    terms.append(_term(row, terms))
                except (Rejected, ValueError) as error:
                    raise Rejected(f"term {len(terms)}: {error}") from None
            return Certificate(claim, [_step(at, row, terms) for at, row in enumerate(steps)])
    raise Rejected("a certificate needs a claim, a list of terms and a list of steps")


def _term(row: Any, terms: list[Node]) -> Node:
    match row:
        case ["num", str(text)] if re.fullmatch("-?[0-9]+(/[1-9][0-9]*)?", text):
            return number(Fraction(text))
        case ["sym", str(name), str(sort), str(parameters), *args]:
            return make("sym", *_among(terms, args), data=Symbol(name, sort, parameters))
        case ["var", index, str(sort), *args] if type(index) is int:
            return make("var", *_among(terms, args), data=(index, sort))
        case ["lam", str(sorts), *args]:
            return make("lam", *_among(terms, args), data=sorts)
        case [str(op), *args]:
            return make(op, *_among(terms, args))
    raise Rejected("malformed")


def _among(terms: list[Node], positions: list[Any]) -> list[Node]:
    known = all(type(at) is int and 0 <= at < len(terms) for at in positions)
    require(known, "an argument is not an earlier term")
    return [terms[at] for at in positions]


def _step(position: int, row: Any, terms: list[Node]) -> Step:
    match row:
        case [str(rule), list(positions), list(facts), str() | list() | None as data]:
            numbers = all(type(at) is int and at >= 0 for at in (*positions, *facts))
            if numbers and max(positions, default=-1) < len(terms):
                return Step(rule, tuple(_among(terms, positions)), tuple(facts), data)
    raise Rejected(f"step {position}: malformed")
