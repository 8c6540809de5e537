"""Piecewise-affine weight functions, the tool of every upper bound in the paper.

These weights are an analyst's device, unrelated to the weights by which items share costs.
Coefficients are fractions, or symbolic terms that can be multiplied by a fraction and added.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Generic, TypeVar, cast

from .errors import InputError
from .packing import Bin
from .rationals import Number, exact

Coefficient = TypeVar("Coefficient")


@dataclass(frozen=True)
class Piece(Generic[Coefficient]):
    """slope * x + intercept, for sizes x above the previous piece's `up_to`, up to its own."""

    up_to: Fraction
    slope: Coefficient
    intercept: Coefficient

    def __post_init__(self) -> None:
        object.__setattr__(self, "up_to", exact(self.up_to))
        for name in ("slope", "intercept"):
            if isinstance(value := getattr(self, name), int | float | str):
                object.__setattr__(self, name, exact(cast(Number, value)))

    def __call__(self, size: Fraction) -> Coefficient:
        slope: Any = self.slope
        return cast(Coefficient, slope * size + self.intercept)


@dataclass(frozen=True, init=False)
class WeightFunction(Generic[Coefficient]):
    """A function on the sizes above 0 and up to the last piece's `up_to`."""

    pieces: tuple[Piece[Coefficient], ...]

    def __init__(self, pieces: Iterable[Piece[Coefficient]]) -> None:
        object.__setattr__(self, "pieces", tuple(pieces))
        if not self.pieces:
            raise InputError("a weight function needs at least one piece")
        for place, (above, piece) in enumerate(self.intervals(), 1):
            if not above < piece.up_to <= 1:
                raise InputError(
                    f"piece {place}: up_to must be above {above} and at most 1, not {piece.up_to}"
                )

    @property
    def breakpoints(self) -> tuple[Fraction, ...]:
        return tuple(piece.up_to for piece in self.pieces)

    def intervals(self) -> Iterator[tuple[Fraction, Piece[Coefficient]]]:
        """Each piece, after the open lower end of its sizes."""
        return zip((Fraction(0), *self.breakpoints), self.pieces, strict=False)

    def piece_at(self, size: Number) -> Piece[Coefficient]:
        size = exact(size)
        for above, piece in self.intervals():
            if above < size <= piece.up_to:
                return piece
        raise InputError(f"size {size} is outside (0, {self.pieces[-1].up_to}]")

    def __call__(self, size: Number) -> Coefficient:
        return self.piece_at(size)(exact(size))

    def total(self, bin_: Bin) -> Coefficient:
        """The weight of all the items of a bin."""
        terms: list[Any] = [(self(item.size), count) for item, count in bin_.contents]
        return cast(Coefficient, sum((weight * count for weight, count in terms), Fraction(0)))
