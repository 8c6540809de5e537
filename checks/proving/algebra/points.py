"""Points that meet polynomial inequalities. A sign that fails at one is not worth a search."""

from collections.abc import Iterator, Mapping, Sequence
from random import Random

from ...kernel.terms import Node
from ..simplex import Number, mpq
from .polynomials import Poly

Point = Mapping[Node, Number]
Inequality = tuple[Poly, bool]  # at least 0, or above it if strict
WALKS, REPAIRS, MAX_BITS = 12, 25, 3000


def holds_at(point: Point, value: Poly, strict: bool) -> bool:
    """True also where the point says nothing."""
    if any(x not in point for x in value.unknowns):
        return True
    return bool(value.at(point) > 0 if strict else value.at(point) >= 0)


def points_within(inequalities: Sequence[Inequality], start: Point) -> list[Point]:
    """A seeded walk, which sends one unknown far away and then mends what that breaks."""
    random, found = Random(0), list[Point]()
    unknowns = list(dict.fromkeys(x for value, _ in inequalities for x in value.unknowns))
    point: Point = {x: start.get(x, mpq(1)) for x in unknowns}
    for _ in range(WALKS if unknowns else 0):
        if mended := _mended(inequalities, point, random):
            found.append(mended)
        point, x = random.choice(found or [point]), random.choice(unknowns)
        point = {**point, x: point[x] * random.choice([mpq(1, 1000), mpq(0), mpq(50)])}
    return found


def _mended(inequalities: Sequence[Inequality], point: Point, random: Random) -> Point | None:
    def broken(at: Point) -> list[Inequality]:
        return [each for each in inequalities if not holds_at(at, *each)]

    last = None
    for _ in range(REPAIRS):
        if not (wrong := broken(point)):
            return point
        moves = [move for move in _moves(point, *random.choice(wrong)) if move[0] is not last]
        random.shuffle(moves)
        if moves:
            last, to = min(moves, key=lambda move: len(broken({**point, move[0]: move[1]})))
            point = {**point, last: to}
        else:
            last = None
    return None


def _moves(point: Point, value: Poly, strict: bool) -> Iterator[tuple[Node, Number]]:
    """Values of one unknown that meet the inequality, barely."""
    for x in [x for x, degree in value.unknowns.items() if degree == 1]:
        rest, slope = (part.at(point) for part in value.split(x))
        if slope:
            end = -rest / slope
            margin = (abs(end) or 1) * mpq(1 if slope > 0 else -1, 64) if strict else 0
            if end.denominator.bit_length() + end.numerator.bit_length() < MAX_BITS:
                yield x, end + margin
