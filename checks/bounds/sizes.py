"""Sizes of the form r + b·ε, and the ways to propose new ones from a solution."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import floor
from random import Random
from typing import NamedTuple

from ...model.formats.variants import Setting

EPSILON = Fraction(1, 10**12)
SAND = Fraction(1, 10**5)
MOST_OFFSET, MOST_DENOMINATOR = 10**5, 2000  # so that an offset never reaches another base
FEW_ITEMS = 24


class Size(NamedTuple):
    base: Fraction
    offset: int = 0

    def exactly(self, epsilon: Fraction, max_items: int | None) -> Fraction:
        """Under a limit of items, a bin full of the size 0 has a load of ε."""
        return self.base + self.offset * epsilon or epsilon / (max_items or 1)


class SizedBin(NamedTuple):
    stable: bool  # of the equilibrium, or else of the other packing
    items: dict[Size, int]


class Solution(NamedTuple):
    """The bins that a linear program uses, and the ratio that it estimates."""

    value: float
    bins: list[SizedBin]

    @property
    def sizes(self) -> set[Size]:
        return {size for bin_ in self.bins for size in bin_.items}


class Proposal(NamedTuple):
    """Sizes to search over, bins that the equilibrium should keep, and bins to start from."""

    sizes: set[Size]
    kept: Sequence[dict[Size, int]] = ()
    known: Sequence[SizedBin] = ()


def _has_offsets(base: Fraction) -> bool:
    """Whether it is worth trying many of them."""
    return not 0 < base <= Fraction(1, 60)


def tiniest(setting: Setting) -> Size:
    """The size that fills up the bins of the other packing."""
    return Size(Fraction(0) if setting.max_items else SAND)


def admissible(setting: Setting, sizes: Iterable[Size]) -> list[Size]:
    least, top = tiniest(setting), Size(setting.max_size)
    kept = {s for s in sizes if least < s <= top and abs(s.offset) <= MOST_OFFSET}
    # Only few proportional items tell one tiny size from another.
    if setting.weights != "proportional" or not 0 < (setting.max_items or 0) <= FEW_ITEMS:
        kept = {s for s in kept if s.base > least.base}
    return sorted({least, *(s for s in kept if s.base.denominator <= MOST_DENOMINATOR)})


def first_sizes(setting: Setting) -> set[Size]:
    top = Fraction(max(Fraction(floor(setting.max_size * q), q) for q in range(1, 200)))
    bases = [
        Fraction(0),
        top,
        *(Fraction(1, floor(1 / setting.max_size) + j) for j in range(1, 13)),
    ]
    return {Size(base, offset) for base in bases for offset in range(-2, 3)}


def _scaled(bins: list[SizedBin], factor: int) -> tuple[list[SizedBin], set[Size]]:
    """With their offsets multiplied; and their sizes, also as enlarged to fill an optimal bin."""
    bins = [
        SizedBin(stable, {Size(s.base, factor * s.offset): k for s, k in items.items()})
        for stable, items in bins
    ]
    sizes = {size for bin_ in bins for size in bin_.items}
    for stable, items in bins:
        if not stable and sum(s.base * k for s, k in items.items()) == 1:
            room = -sum(s.offset * k for s, k in items.items()) - (min(items) == Size(Fraction(0)))
            sizes |= {
                Size(s.base, s.offset + room // k) for s, k in items.items() if _has_offsets(s.base)
            }
    return bins, sizes


def zoom(best: list[SizedBin], random: Random) -> Proposal:
    """Finer offsets, beside and between those of one base and of its partners."""
    best, sizes = _scaled(best, random.choice([2, 2, 3]))
    bases = [s.base for bin_ in best for s in bin_.items]
    chosen = random.choice([base for base in bases if _has_offsets(base)] or bases)
    partners = [bin_.items for bin_ in best if any(s.base == chosen for s in bin_.items)]
    opened = {chosen} | {s.base for items in partners for s in items if random.random() < 0.5}
    kept = [items for stable, items in best if stable and opened.isdisjoint(s.base for s in items)]
    near = [s for s in sizes if s.base in opened and _has_offsets(s.base)]
    offsets = sorted(s.offset for s in sizes if s.base == chosen)
    sizes |= {Size(s.base, 1) for s in sizes}
    sizes |= {Size(s.base, s.offset + step) for s in near for step in range(-2, 3)}
    middles = [(a + b) // 2 for a in offsets for b in offsets if random.random() < 0.3]
    return Proposal(sizes | {Size(chosen, middle) for middle in middles}, kept, best)


def _fillers(bin_: SizedBin, random: Random) -> set[Fraction]:
    """Bases that fill an optimal bin anew below one of its items."""
    large = sorted((s.base for s, k in bin_.items.items() for _ in range(min(k, 9))), reverse=True)
    room = 1 - sum(large[: random.randint(1, min(3, len(large)))], Fraction(0))
    halving, found = random.random() < 0.5, set()
    while room * MOST_DENOMINATOR > 1 and room.denominator <= MOST_DENOMINATOR:
        size = room / 2 if halving else Fraction(1, floor(1 / room) + 1)
        found |= {room, size}
        room -= size
    return found


def widen(best: list[SizedBin], relaxed: list[SizedBin], random: Random) -> Proposal:
    """New bases, and windows of offsets around a few. The bins of large items may be kept."""
    best, sizes = _scaled(best, random.choice([1, 1, 2]))
    reach = max([1, *(abs(s.offset) for s in sizes)])
    stride = random.choice([1, round(reach ** random.random()), reach])
    width = random.choice([4, 8, 16, 24])
    smallest = {min(items).base for stable, items in best if stable}
    cut = random.choice([Fraction(1), *sorted(base for base in smallest if base * 20 > 1)])
    kept = [items for stable, items in best if stable and min(items).base >= cut]
    bases = {s.base for bin_ in best + relaxed for s in bin_.items}
    bases = bases.union(*(_fillers(bin_, random) for bin_ in best + relaxed if not bin_.stable))
    for q in random.choices(range(2, 17), k=3):
        bases.add(Fraction(random.choice([1, random.randint(1, q)]), q))
    opened = sorted(base for base in bases if _has_offsets(base) and base < cut)
    opened.sort(key=lambda base: random.random() * base.denominator**0.5)
    windows = opened[: random.randint(2, 6)]
    sizes |= {Size(base, b * stride) for base in windows for b in range(-width, width + 1)}
    sizes |= {Size(base, b) for base in bases for b in (-stride, 0, 1) if b == 1 or base * 20 > 1}
    return Proposal(sizes, kept, best)
