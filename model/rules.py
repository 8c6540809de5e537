"""The rules of the game. Every definition in the model goes through them."""

from fractions import Fraction

from .rationals import Rational


def fits(load: Rational, capacity: Rational = 1) -> bool:
    """Whether items of this total size make a valid bin."""
    return load <= capacity


def within_limit(items: int, max_per_bin: int | None) -> bool:
    """Whether a bin may hold so many items."""
    return max_per_bin is None or items <= max_per_bin


def cost_share(weight: Fraction, bin_weight: Fraction) -> Fraction:
    """What an item pays in a bin whose items, itself included, weigh `bin_weight`."""
    return weight / bin_weight


def copies_that_fit(size: Rational, load: Rational = 0, capacity: Rational = 1) -> int:
    """How many items of this size a valid bin of this load can still take."""
    copies = (capacity - load) // size
    # Division proposes the number and `fits` has the last word.
    return copies if copies == 0 or fits(load + copies * size, capacity) else copies - 1
