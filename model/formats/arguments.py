"""Arguments for an upper bound on a price of anarchy: cases, each with a weight function.

The *total* of a bin is the sum of the weights by which its items share the cost. For a level W,
a *mover* is an item whose companions total at most W, and a *host* is a bin with a total above W
that may take another item. A mover gains in a host, so an equilibrium has a *threshold* for W:
every mover is larger, and at most one host has that much room. Cases are ranges of thresholds.

Nothing here is trusted. docs/bounds.md describes the file.
"""

import json
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import ceil, floor
from pathlib import Path
from typing import Any, NamedTuple, Self, TypeVar

from ..errors import InputError, quoted
from ..game import Weights
from ..weight_functions import Piece, WeightFunction
from .text import read_text
from .variants import MAX_COUNT, MAX_DEPTH, MAX_PIECES, Equilibrium, Setting, Table, count, number

FORMAT, VERSION = "selfishpack-anarchy-argument", 2
MAX_CASES, MAX_CHARACTERS = 256, 2_000_000
ZERO = Fraction(0)
_Entry = TypeVar("_Entry")


class Cut(NamedTuple):
    """The size `at + per_gap·gap`. It belongs to the class below, unless it is `closed`."""

    at: Fraction
    per_gap: Fraction = ZERO
    closed: bool = False

    def where(self, gap: Fraction) -> Fraction:
        return self.at + self.per_gap * gap


class Line(NamedTuple):
    slope: Fraction
    intercept: Fraction


class Threshold(NamedTuple):
    level: Fraction
    size: Cut


@dataclass(frozen=True)
class Case:
    """Class j reaches from cut j − 1, or from 0, to cut j. None leaves the gap unbounded.

    The thresholds of some levels are `at_least` and `at_most` the given sizes. One that moves with
    the gap stands in both lists, and so defines the gap. Without such a one, gap = 1/3 − ρ(2).
    """

    cuts: tuple[Cut, ...]
    lines: tuple[Line, ...] = ()
    gap_above: Fraction | None = None
    gap_up_to: Fraction | None = None
    at_least: tuple[Threshold, ...] = ()
    at_most: tuple[Threshold, ...] = ()

    @cached_property
    def classes(self) -> list[tuple[Cut, Cut]]:
        return list(zip((Cut(ZERO), *self.cuts), self.cuts, strict=False))

    @property
    def has_gap(self) -> bool:
        return self.gap_above is not None or self.gap_up_to is not None

    @property
    def gaps(self) -> list[Fraction]:
        """The ends of the range of the gap."""
        return [end for end in (self.gap_above, self.gap_up_to) if end is not None] or [ZERO]

    @property
    def moving(self) -> Threshold | None:
        return next((each for each in self.at_least if each.size.per_gap), None)

    def reach(self, cut: Cut) -> list[Fraction]:
        """The positions of a cut at the ends of the case, in ascending order."""
        return sorted(map(cut.where, self.gaps)) if cut.per_gap else [cut.at]

    def is_below(self, cut: Cut, other: Cut) -> bool:
        return all(cut.where(gap) <= other.where(gap) for gap in self.gaps)

    def weights_at(self, gap: Fraction) -> WeightFunction[Fraction]:
        """Here every cut belongs to the class below, even a closed one."""
        lines: dict[Fraction, Line] = {}
        for cut, line in zip(self.cuts, self.lines, strict=True):
            lines.setdefault(cut.where(gap), line)
        return WeightFunction(Piece(end, *line) for end, line in sorted(lines.items()))

    def crowding(self, j: int) -> Threshold | None:
        """The threshold of highest level that the items of class j are too small to move at."""
        above = [each for each in self.at_least if self.is_below(self.cuts[j], each.size)]
        return max(above, default=None)

    def coalition(self, j: int, max_items: int | None) -> int:
        """So many items of class j can always open a bin together."""
        fit = floor(1 / self.reach(self.cuts[j])[-1])
        return min(fit, max_items or fit)

    @property
    def steepness(self) -> int:
        return ceil(max(ZERO, *(line.slope for line in self.lines)))

    def least_weight(self, max_items: int | None) -> Fraction:
        """A bin's load is at most 1, so it weighs at least the least ratio of weight to size."""
        first, ratios = self.lines[0], [ZERO, self.lines[0].slope]
        for line, (low, high) in zip(self.lines[1:], self.classes[1:], strict=True):
            ends = (self.reach(low)[0], self.reach(high)[-1])
            ratios += [line.slope + line.intercept / x for x in ends]
        return min(ratios) + (max_items or 0) * min(first.intercept, ZERO)


@dataclass(frozen=True)
class Argument:
    """No bin weighs more than `bound` or less than `floor`, and most bins weigh at least 1.

    Of a bin's smallest item, the argument uses that up to `depth` items of a class are no smaller.
    A `crowd` is for unit weights and Nash equilibria, and sets aside fewer bins: of those with so
    many items or more it uses only that all but one have a load above 1 − 1/crowd.
    """

    bound: Fraction
    cases: tuple[Case, ...]
    crowd: int | None
    depth: int
    floor: Fraction = ZERO
    max_items: int | None = None
    weights: Weights = "unit"
    equilibrium: Equilibrium = "nash"
    sizes_up_to: Fraction | None = None  # if that is short of where the pieces end

    @property
    def max_size(self) -> Fraction:
        return self.sizes_up_to or self.cases[0].cuts[-1].at

    @property
    def setting(self) -> Setting:
        return Setting(self.weights, self.equilibrium, self.max_size, self.max_items)

    def coalitions(self, case: Case) -> dict[int, int]:
        """The classes that the rule on coalitions speaks of, each with the size of its own."""
        if self.equilibrium != "strong" or self.weights == "general":
            return {}
        first = int(self.weights == "proportional")  # tiny items add up to no certain weight
        sizes = {j: case.coalition(j, self.max_items) for j in range(first, len(case.cuts))}
        return {j: size for j, size in sizes.items() if size > 1}

    def marks(self, case: Case) -> list[Cut]:
        """The sizes of which each lies between the smallest item and the room of one bin only."""
        levels = [each.level for each in case.at_most if self.weights == "proportional"]
        return list(dict.fromkeys([*case.cuts, *(Cut(1 - level) for level in levels)]))

    def exceptions(self, case: Case) -> int:
        """The most bins that a case sets aside."""
        blocked = sum(size - 1 for size in self.coalitions(case).values())
        return len(self.marks(case)) + len(case.at_most) + blocked

    @cached_property
    def constant(self) -> Fraction:
        """Each bin that is set aside may weigh as little as the floor."""
        if self.crowd is not None:
            return self.crowd * (1 - self.floor)
        return max(self.exceptions(c) * (1 - self.floor) + c.steepness for c in self.cases)

    def as_json(self) -> dict[str, Any]:
        """An argument with a crowd has a file of version 1."""
        if self.crowd is None:
            version, own = VERSION, {**self.setting.as_json(), "floor": str(self.floor)}
        else:
            version, own = 1, {"crowd": self.crowd}
        head = {"format": FORMAT, "version": version, "bound": str(self.bound), **own}
        return {**head, "depth": self.depth, "cases": [*map(_case_json, self.cases)]}

    @classmethod
    def from_json(cls, data: Any) -> Self:
        top = Table(data)
        if data.get("format") != FORMAT or data.get("version") not in (1, VERSION):
            raise InputError(f"not a {FORMAT} of version 1 or {VERSION}")
        old = data["version"] == 1
        own = ["crowd"] if old else ["floor", *Setting.KEYS]
        top.allow(["format", "version", "bound", "depth", "cases", *own])
        setting, cases = Setting.of(top), _listed(top, "cases", MAX_CASES, _case, fewest=1)
        end = cases[0].cuts[-1].at
        if any(case.cuts[-1] != Cut(end) for case in cases) or (end < setting.max_size and not old):
            raise InputError("cases: their last pieces must end alike, and reach the largest size")
        for place, case in enumerate(cases, 1):
            if cause := _misfit(case, setting.weights, old):
                raise InputError(f"cases {place}: {cause}")
        return cls(
            top.get("bound", number),
            cases,
            top.get("crowd", count(MAX_COUNT)) if old else None,
            top.get("depth", count(MAX_DEPTH)),
            top.optional("floor", number, ZERO),
            setting.max_items,
            setting.weights,
            setting.equilibrium,
            setting.max_size if setting.max_size < end else None,
        )


def _cut_json(cut: Cut, key: str) -> dict[str, str]:
    return {key: str(cut.at), **({"per_gap": str(cut.per_gap)} if cut.per_gap else {})}


def _case_json(case: Case) -> dict[str, Any]:
    def thresholds(listed: Iterable[Threshold]) -> list[dict[str, str]]:
        return [{"level": str(level), **_cut_json(size, "size")} for level, size in listed]

    ends = {"gap_above": case.gap_above, "gap_up_to": case.gap_up_to}
    ranges = {"at_least": thresholds(case.at_least), "at_most": thresholds(case.at_most)}
    pieces = [
        _cut_json(cut, "below" if cut.closed else "up_to")
        | {"slope": str(line.slope), "intercept": str(line.intercept)}
        for cut, line in zip(case.cuts, case.lines, strict=True)
    ]
    given = {key: str(x) for key, x in ends.items() if x is not None}
    return {**given, **{key: x for key, x in ranges.items() if x}, "pieces": pieces}


def _listed(
    table: Table, key: str, most: int, read: Callable[[Table], _Entry], fewest: int = 0
) -> tuple[_Entry, ...]:
    listed = table.values.get(key, [])
    if not isinstance(listed, list) or not fewest <= len(listed) <= most:
        raise table.error(key, f"{key}: expected a list of {fewest} to {most} entries")
    return tuple(read(Table(x, name=f"{table.name}{key} {at}: ")) for at, x in enumerate(listed, 1))


def _piece(table: Table) -> tuple[Cut, Line]:
    table.allow(("up_to", "below", "per_gap", "slope", "intercept"))
    closed = "below" in table.values
    at = table.get("below" if closed else "up_to", number)
    line = Line(table.get("slope", number), table.get("intercept", number))
    return Cut(at, table.optional("per_gap", number, ZERO), closed), line


def _threshold(table: Table) -> Threshold:
    table.allow(("level", "size", "per_gap"))
    size = Cut(table.get("size", number), table.optional("per_gap", number, ZERO))
    return Threshold(table.get("level", number), size)


def _case(table: Table) -> Case:
    table.allow(("gap_above", "gap_up_to", "at_least", "at_most", "pieces"))
    cuts, lines = zip(*_listed(table, "pieces", MAX_PIECES, _piece, fewest=1), strict=True)
    return Case(
        cuts,
        lines,
        table.optional("gap_above", number, None),
        table.optional("gap_up_to", number, None),
        _listed(table, "at_least", MAX_PIECES, _threshold),
        _listed(table, "at_most", MAX_PIECES, _threshold),
    )


def _misfit(case: Case, weights: Weights, old: bool) -> str:
    """Why no claims can be made from a case. Whether they are true is for the kernel to say."""
    thresholds = [*case.at_least, *case.at_most]
    moving = {each for each in thresholds if each.size.per_gap}
    if thresholds and (old or weights == "general"):
        return "thresholds need version 2, and unit or proportional weights"
    if weights == "unit" and any(level.denominator > 1 for level, _ in thresholds):
        return "with unit weights a level is a whole number"
    if not old and any(cut.closed for cut in case.cuts):
        return f"{quoted('below')} belongs to version 1"
    if not old and (moving or case.has_gap) and moving != {case.moving}:
        return "a gap needs exactly one threshold that moves with it"
    if (moving or any(cut.per_gap for cut in case.cuts)) and len(case.gaps) < 2:
        return "sizes that move need both gap_above and gap_up_to"
    if not all(case.is_below(*ends) and ends[0] != ends[1] for ends in case.classes):
        return "list the pieces by increasing size"
    if not (
        case.reach(case.cuts[0])[0] > 0 and case.cuts[-1].at <= 1 and case.cuts[0].per_gap == 0
    ):
        return "a size is above 0 and at most 1, and the first piece does not move"
    if any(cut.per_gap for cut in case.cuts) and any(
        case.reach(low)[0] * MAX_DEPTH < 1 and low.at
        for low, high in case.classes
        if low.per_gap or high.per_gap
    ):
        return f"a piece that moves must lie above 1/{MAX_DEPTH}"
    return ""


def read_argument(path: Path | str) -> Argument:
    try:
        text = read_text(Path(path))
        if len(text) > MAX_CHARACTERS:
            raise InputError(f"the file is longer than the limit of {MAX_CHARACTERS} characters")
        try:
            data = json.loads(text, parse_float=str)
        except (ValueError, RecursionError) as error:
            raise InputError(f"not valid JSON: {error}") from None
        return Argument.from_json(data)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
