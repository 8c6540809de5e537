"""From the bins of a solution to two exact packings of the same items."""

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from math import floor, gcd, lcm
from typing import NamedTuple, TypeAlias

from ...model import Bin, InputError, Item, Packing
from ...model.algorithms.repeating import quotas, repeats_as_nash
from ...model.formats.variants import Setting
from ..proving.simplex import Simplex, mpq
from .sizes import EPSILON, SizedBin

MOST_KINDS = 100  # the table of a certificate is a term, which may be nested only so deep
_Exact: TypeAlias = tuple[bool, dict[Fraction, int]]
_Groups: TypeAlias = list[tuple[Counter[Item], Fraction]]


class Witness(NamedTuple):
    """Any number of copies of the first packing is an equilibrium."""

    equilibrium: Packing
    optimal: Packing

    @property
    def ratio(self) -> Fraction:
        return Fraction(self.equilibrium.bin_count, self.optimal.bin_count)

    def suits(self, setting: Setting) -> bool:
        """By the model. The kernel decides it again."""
        supply = self.equilibrium.game.counts
        repeats = quotas if setting.equilibrium == "strong" else repeats_as_nash
        return (
            all(
                (each.weights, each.max_per_bin) == (setting.weights, setting.max_items)
                for each in self
            )
            and supply == self.optimal.game.counts
            and 0 < len(supply) <= MOST_KINDS
            and max(len(each.groups) for each in self) <= MOST_KINDS
            and max(supply).size <= setting.max_size
            and bool(repeats(self.equilibrium))
        )


def _amounts(bins: Sequence[_Exact]) -> list[Fraction]:
    """The most bins of the equilibrium whose items find places in one other bin, exactly."""
    simplex = Simplex()
    unknowns = [simplex.variable() for _ in bins]

    def at_most(limit: int, coefficients: Sequence[int]) -> None:
        if form := tuple((x, mpq(c)) for x, c in zip(unknowns, coefficients, strict=True) if c):
            simplex.restrict(simplex.variable(form), True, mpq(limit), 0)

    for x in unknowns:
        simplex.restrict(x, False, mpq(0), 0)
    at_most(1, [not stable for stable, _ in bins])
    for least in sorted({size for _, items in bins for size in items}):
        large = [sum(k for size, k in items.items() if size >= least) for _, items in bins]
        at_most(0, [k if stable else -k for k, (stable, _) in zip(large, bins, strict=True)])
    goal = tuple((x, mpq(1)) for x, (stable, _) in zip(unknowns, bins, strict=True) if stable)
    simplex.maximum(simplex.variable(goal))
    return [Fraction(int(x.numerator), int(x.denominator)) for x in map(simplex.value, unknowns)]


def _weighted(setting: Setting, bins: list[tuple[dict[Fraction, int], Fraction]]) -> _Groups:
    """With general weights each bin weighs twice as much as the next emptier one that is open."""
    bins.sort(
        key=lambda b: (
            sum(b[0].values()) != setting.max_items,
            -sum(s * k for s, k in b[0].items()),
        )
    )

    def weight(place: int, size: Fraction, count: int) -> Fraction:
        if (setting.weights, setting.equilibrium) == ("general", "nash"):
            return Fraction(2 ** (len(bins) - 1 - place), count)
        return size if setting.weights == "proportional" else Fraction(1)

    return [
        (Counter({Item(s, weight(j, s, sum(items.values()))): k for s, k in items.items()}), amount)
        for j, (items, amount) in enumerate(bins)
    ]


def _filled(bins: list[tuple[dict[Fraction, int], Fraction]], equilibrium: _Groups) -> _Groups:
    """Each place takes the largest item left that it holds."""
    left: dict[Item, Fraction] = {}
    for items, amount in equilibrium:
        for item, count in items.items():
            left[item] = left.get(item, 0) + count * amount
    waiting = [(sorted(places.items()), Counter[Item](), amount) for places, amount in bins]
    filled = []
    while waiting:
        places, items, amount = waiting.pop()
        if not places:
            filled += [(items, amount)] if items else []
            continue
        *rest, (place, count) = places
        fitting = [item for item in left if left[item] and item.size <= place]
        if not fitting:
            waiting.append((rest, items, amount))
            continue
        item = max(fitting)
        share = min(amount, left[item] / count)
        left[item] -= share * count
        waiting += [(places, items, amount - share)] if share < amount else []
        waiting.append((rest, items + Counter({item: count}), share))
    return filled


def _witness(setting: Setting, bins: Sequence[_Exact], amounts: list[Fraction]) -> Witness | None:
    used = [(stable, items, x) for (stable, items), x in zip(bins, amounts, strict=True) if x]
    equilibrium = _weighted(setting, [(items, x) for stable, items, x in used if stable])
    both = (
        equilibrium,
        _filled([(items, x) for stable, items, x in used if not stable], equilibrium),
    )
    every = [x for groups in both for _, x in groups]
    scale = Fraction(lcm(*(x.denominator for x in every)), gcd(*(x.numerator for x in every)) or 1)

    def packing(groups: _Groups) -> Packing:
        counted = [(Bin(items.items()), int(x * scale)) for items, x in groups]
        return Packing(counted, setting.weights, max_per_bin=setting.max_items).merged()

    with suppress(InputError):  # a bin is overfull
        if (found := Witness(*map(packing, both))).suits(setting):
            return found
    return None


def witness_of(setting: Setting, bins: Sequence[SizedBin]) -> Witness | None:
    """With the largest power of ten for ε that keeps the order of the sizes and works."""
    sizes = sorted({size for bin_ in bins for size in bin_.items})

    def at(epsilon: Fraction) -> list[_Exact]:
        exact = {size: size.exactly(epsilon, setting.max_items) for size in sizes}
        return [(stable, {exact[s]: k for s, k in items.items()}) for stable, items in bins]

    amounts = _amounts(at(EPSILON))
    for digits in (*range(2, 13), 20, 40, 70):
        values = [size.exactly(Fraction(1, 10**digits), setting.max_items) for size in sizes]
        in_order = values == sorted(set(values)) and values[0] > 0
        if in_order and (found := _witness(setting, at(Fraction(1, 10**digits)), amounts)):
            return found
    return None


def plain_witness(setting: Setting) -> Witness:
    """Bins of equal items with nearly room for one more, and of tiny items that fill that room.

    This is nearly the worst if all items are very small. Where it fails, the ratio is 1.
    """
    limit, fit = setting.max_items, floor(1 / setting.max_size)
    grain = Fraction(1, 1000 * (fit + 1) ** 2 * (limit or 1))
    size = Fraction(1, fit + 1) + min(grain, setting.max_size - Fraction(1, fit + 1))
    many = min(fit, limit or fit)
    alone: list[_Exact] = [(stable, {size: many}) for stable in (True, False)]
    tiny = limit - many if limit else floor((1 - many * size) / grain)
    mixed = [alone[0], (True, {grain: limit or int(1 / grain)}), (False, {size: many, grain: tiny})]
    found = (
        tiny
        and _witness(setting, mixed, _amounts(mixed))
        or _witness(setting, alone, _amounts(alone))
    )
    assert found
    return found
