"""What an argument consists of. Nothing here is trusted: the prover derives claims from it.

A *split* names some kinds of bins, and says that one of them is rare: an equilibrium has only
boundedly many bins of that kind. A *case* assumes that certain kinds are rare, and gives a weight
function under which all other bins weigh enough.
"""

import json
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import ceil
from pathlib import Path
from typing import Any

from ...model import InputError, Piece, WeightFunction

FORMAT = 1


@dataclass(frozen=True)
class Within:
    """Bins whose sizes, in increasing order, are at most these."""

    caps: tuple[Fraction, ...]


@dataclass(frozen=True)
class SmallItem:
    """Bins with at most `count` items, one of which is at most `size`."""

    count: int
    size: Fraction


@dataclass(frozen=True)
class Roomy:
    """Bins with at least `count` items, and room for one of this `size`."""

    count: int
    size: Fraction


Kind = Within | SmallItem | Roomy
Member = tuple[Fraction, int]  # the cap on an item's size, and the number of items in its old bin


@dataclass(frozen=True)
class Repacking:
    """So many bins of each shape can be turned into these new bins, to nobody's loss."""

    old: tuple[tuple[Within, int], ...]
    new: tuple[tuple[tuple[Member, ...], int], ...]

    @property
    def limits(self) -> list[tuple[Kind, int]]:
        """Each kind, with the most bins that it has if it is the rare one.

        A bin can be within several shapes of its length, so the earlier ones take theirs first.
        """
        return [
            (shape, sum(x for e, x in self.old[: at + 1] if len(e.caps) == len(shape.caps)) - 1)
            for at, (shape, _) in enumerate(self.old)
        ]


@dataclass(frozen=True)
class Move:
    """An item of at most this size, in a bin of at most `count` items, leaves no other room."""

    count: int
    size: Fraction

    @property
    def limits(self) -> list[tuple[Kind, int]]:
        return [(SmallItem(self.count, self.size), 0), (Roomy(self.count, self.size), 1)]


Split = Repacking | Move


@dataclass(frozen=True)
class Case:
    rare: tuple[Kind, ...]
    crowd: int  # a bin with this many items needs no bonus
    bonus_above: tuple[tuple[Fraction, Fraction], ...]  # sizes in increasing order, with bonuses

    @property
    def slope(self) -> Fraction:
        return Fraction(self.crowd + 1, self.crowd)

    def weight_function(self) -> WeightFunction[Fraction]:
        """The weights of the items up to 1/2, other than those of 2-bins with no larger item."""
        ends = [*[size for size, _ in self.bonus_above], Fraction(1, 2)]
        bonuses = [Fraction(0), *[bonus for _, bonus in self.bonus_above]]
        return WeightFunction(Piece(x, self.slope, y) for x, y in zip(ends, bonuses, strict=True))


@dataclass(frozen=True)
class Argument:
    bound: Fraction
    splits: tuple[Split, ...]
    cases: tuple[Case, ...]

    @cached_property
    def limits(self) -> dict[Kind, int]:
        """The most bins of each kind that count as rare."""
        limits: dict[Kind, int] = {}
        for split in self.splits:
            for kind, most in split.limits:
                limits[kind] = max(most, limits.get(kind, 0))
        return limits

    @cached_property
    def constant(self) -> int:
        """The additive constant, as the summation over the bins yields it in the worst case."""
        rare = [sum(self.limits.get(kind, 0) for kind in case.rare) for case in self.cases]
        pairs = zip(self.cases, rare, strict=True)
        return max(case.crowd + 2 + ceil(Fraction(bins, 4)) for case, bins in pairs)


def as_json(argument: Argument) -> dict[str, Any]:
    cases = [
        {
            "rare": [_kind_as_json(kind) for kind in case.rare],
            "crowd": case.crowd,
            "bonus_above": {str(size): str(bonus) for size, bonus in case.bonus_above},
        }
        for case in argument.cases
    ]
    splits = [_split_as_json(split) for split in argument.splits]
    return {"format": FORMAT, "bound": str(argument.bound), "splits": splits, "cases": cases}


def read_argument(path: Path) -> Argument:
    data = json.loads(path.read_text(encoding="utf-8"))
    if data["format"] != FORMAT:
        raise InputError(f"{path}: the format is {data['format']}, and only {FORMAT} is known")
    cases = [
        Case(
            tuple(map(_kind, case["rare"])),
            case["crowd"],
            tuple((Fraction(x), Fraction(y)) for x, y in case["bonus_above"].items()),
        )
        for case in data["cases"]
    ]
    return Argument(Fraction(data["bound"]), tuple(map(_split, data["splits"])), tuple(cases))


def _written(sizes: tuple[Fraction, ...]) -> str:
    return " ".join(map(str, sizes))


def _sizes(text: str) -> tuple[Fraction, ...]:
    return tuple(map(Fraction, text.split()))


def _kind_as_json(kind: Kind) -> dict[str, Any]:
    if isinstance(kind, Within):
        return {"within": _written(kind.caps)}
    return {"item" if isinstance(kind, SmallItem) else "room": str(kind.size), "count": kind.count}


def _kind(data: dict[str, Any]) -> Kind:
    if "within" in data:
        return Within(_sizes(data["within"]))
    if "item" in data:
        return SmallItem(data["count"], Fraction(data["item"]))
    return Roomy(data["count"], Fraction(data["room"]))


def _split_as_json(split: Split) -> dict[str, Any]:
    if isinstance(split, Move):
        return {"move": str(split.size), "count": split.count}
    return {
        "old": [{"within": _written(shape.caps), "copies": x} for shape, x in split.old],
        "new": [
            {"sizes": _written(tuple(x for x, _ in new)), "from": [k for _, k in new], "copies": y}
            for new, y in split.new
        ],
    }


def _split(data: dict[str, Any]) -> Split:
    if "move" in data:
        return Move(data["count"], Fraction(data["move"]))
    return Repacking(
        tuple((Within(_sizes(old["within"])), old["copies"]) for old in data["old"]),
        tuple(
            (tuple(zip(_sizes(new["sizes"]), new["from"], strict=True)), new["copies"])
            for new in data["new"]
        ),
    )
