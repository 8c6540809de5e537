"""An argument: for each range of the gap 1/3 − ρ(2), weights whose cuts may move with it."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple, Self

FORMAT, VERSION = "selfishpack-anarchy-argument", 1


class Cut(NamedTuple):
    """The size `at + per_gap·gap`. It belongs to the class below, unless it is `closed`."""

    at: Fraction
    per_gap: Fraction = Fraction(0)
    closed: bool = False


class Line(NamedTuple):
    slope: Fraction
    intercept: Fraction


@dataclass(frozen=True)
class Case:
    """Class j reaches from cut j − 1, or from 0, to cut j. None leaves the gap unbounded."""

    cuts: tuple[Cut, ...]
    lines: tuple[Line, ...] = ()
    gap_above: Fraction | None = None
    gap_up_to: Fraction | None = None

    @property
    def classes(self) -> list[tuple[Cut, Cut]]:
        return list(zip((Cut(Fraction(0)), *self.cuts), self.cuts, strict=False))

    @property
    def has_gap(self) -> bool:
        return self.gap_above is not None or self.gap_up_to is not None


@dataclass(frozen=True)
class Argument:
    """No bin weighs more than `bound` or less than `floor`, and regular bins weigh at least 1.

    Among bins with `crowd` or more items, all but one have a load above 1 − 1/crowd; that is all
    that is used of them. Of a regular bin's smallest item, the argument uses that up to `depth`
    items of a class are no smaller.
    """

    bound: Fraction
    cases: tuple[Case, ...]
    crowd: int
    depth: int
    floor: Fraction = Fraction(0)
    max_items: int | None = None

    @property
    def max_size(self) -> Fraction:
        return self.cases[0].cuts[-1].at

    @property
    def constant(self) -> Fraction:
        """At most `crowd` bins are exceptions, and each may weigh as little as the floor."""
        return self.crowd * (1 - self.floor)

    def as_json(self) -> dict[str, Any]:
        def case(each: Case) -> dict[str, Any]:
            pieces = [
                {
                    "below" if cut.closed else "up_to": str(cut.at),
                    **({"per_gap": str(cut.per_gap)} if cut.per_gap else {}),
                    "slope": str(line.slope),
                    "intercept": str(line.intercept),
                }
                for cut, line in zip(each.cuts, each.lines, strict=True)
            ]
            ends = {"gap_above": each.gap_above, "gap_up_to": each.gap_up_to}
            return {**{key: str(x) for key, x in ends.items() if x is not None}, "pieces": pieces}

        return {
            "format": FORMAT,
            "version": VERSION,
            "bound": str(self.bound),
            "crowd": self.crowd,
            "depth": self.depth,
            "cases": [*map(case, self.cases)],
        }

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> Self:
        if (data["format"], data["version"]) != (FORMAT, VERSION):
            raise ValueError(f"not a {FORMAT} of version {VERSION}")

        def cut(piece: dict[str, str]) -> Cut:
            at = piece.get("below") or piece["up_to"]
            return Cut(Fraction(at), Fraction(piece.get("per_gap", 0)), "below" in piece)

        def case(each: dict[str, Any]) -> Case:
            lines = [Line(Fraction(p["slope"]), Fraction(p["intercept"])) for p in each["pieces"]]
            ends = [Fraction(each[k]) if k in each else None for k in ("gap_above", "gap_up_to")]
            return Case(tuple(map(cut, each["pieces"])), tuple(lines), *ends)

        return cls(
            Fraction(data["bound"]), tuple(map(case, data["cases"])), data["crowd"], data["depth"]
        )
