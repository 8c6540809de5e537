"""Witnesses that people can read: small denominators, and 1/3 + 2ε where that is what is meant."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import gcd, lcm

from ..errors import InputError
from ..game import make_item
from ..packing import Bin, Packing, packing_of

_SHORT = 10**6  # A fraction is short if its numerator times its denominator is at most this.
_MAX_BASE, _MAX_MULTIPLE = 10**4, 999

_Sizes = Mapping[Fraction, Fraction]


def _is_short(value: Fraction) -> bool:
    return abs(value.numerator) * value.denominator <= _SHORT


def _convergents(value: Fraction) -> Iterator[Fraction]:
    """The best approximations by the continued fraction, which end with the value itself."""
    top, bottom = value.as_integer_ratio()
    p, q, earlier_p, earlier_q = 1, 0, 0, 1
    while bottom:
        whole, (top, bottom) = top // bottom, (bottom, top % bottom)
        p, q, earlier_p, earlier_q = whole * p + earlier_p, whole * q + earlier_q, p, q
        yield Fraction(p, q)


def _bases(value: Fraction) -> list[Fraction]:
    """Simple fractions that are far closer to the value than chance would have them."""
    simple = (x for x in _convergents(value) if x.denominator <= _MAX_BASE and x != value)
    return [x for x in simple if 100 * abs(value - x) * x.denominator**2 <= 1]


@dataclass(frozen=True)
class Perturbed:
    """`texts` gives some values as "1/3 + 2ε", which is exact for this `epsilon`."""

    texts: Mapping[Fraction, str]
    epsilon: Fraction


def with_epsilon(values: Iterable[Fraction]) -> Perturbed | None:
    """Long values as simple fractions plus small multiples of one ε. None if that is no help."""
    bases = {value: _bases(value) for value in values}
    offsets = [x - near[-1] for x, near in bases.items() if near and not _is_short(x)]
    if not offsets:
        return None
    epsilon = Fraction(gcd(*(x.numerator for x in offsets)), lcm(*(x.denominator for x in offsets)))
    if max(map(abs, offsets)) > _MAX_MULTIPLE * epsilon:
        return None
    texts = {}
    for value, near in bases.items():
        for base in near:
            times = (value - base) / epsilon
            most = 9 if _is_short(value) else _MAX_MULTIPLE
            if times.denominator == 1 and 0 < abs(times) <= most:
                term = f"{abs(times) if abs(times) > 1 else ''}ε"
                texts[value] = f"{base} {'+' if times > 0 else '−'} {term}" if base else term
    return Perturbed(texts, epsilon)


def _resized(packing: Packing, sizes: _Sizes) -> Packing:
    general = packing.weights == "general"

    def resized(bin_: Bin) -> Bin:
        return Bin(
            (make_item(sizes[x.size], x.weight if general else None, packing.weights), count)
            for x, count in bin_.contents
        )

    return packing_of(packing, ((resized(bin_), copies) for bin_, copies in packing.groups))


def _together(sizes: Sequence[Fraction]) -> Iterator[list[Fraction]]:
    """Simpler values for all sizes at once, since a full bin may allow no change of one alone."""
    for grid in (*range(1, 61), 100, 120, 360, 1000):
        yield [Fraction(round(x * grid), grid) for x in sizes]
    bases = [x if _is_short(x) else (_bases(x) or [x])[-1] for x in sizes]
    offsets = [x - base for x, base in zip(sizes, bases, strict=True)]
    yield bases
    if unit := min(filter(None, map(abs, offsets)), default=0):
        for digits in range(2, 13):
            for parts in (1, 2, 6):
                steps = (Fraction(round(parts * x / unit), 10**digits) for x in offsets)
                yield [base + step for base, step in zip(bases, steps, strict=True)]


def simplified(packings: Sequence[Packing], holds: Callable[..., object]) -> list[Packing]:
    """The packings with simpler sizes, as far as they stay valid and `holds(*packings)` is true.

    Equal sizes stay equal, so packings of one game stay packings of one game.
    """
    old = sorted({item.size for packing in packings for item in packing.game.counts})
    best, sizes = list(packings), old

    def accepts(new: list[Fraction]) -> bool:
        nonlocal best, sizes
        if sum(x.denominator for x in new) >= sum(x.denominator for x in sizes):
            return False
        try:
            tried = [_resized(packing, dict(zip(old, new, strict=True))) for packing in packings]
        except InputError:  # a size out of range, or an overfull bin
            return False
        if holds(*tried):
            best, sizes = tried, new
        return best is tried

    any(map(accepts, _together(old)))
    for at, size in enumerate(list(sizes)):
        if not _is_short(size):
            any(accepts([*sizes[:at], x, *sizes[at + 1 :]]) for x in _convergents(size))
    return best
