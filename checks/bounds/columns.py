"""The worst equilibrium over given sizes: column generation, diving until no item would move."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from math import inf
from random import Random
from typing import NamedTuple

import numpy as np

from ...model.formats.variants import Setting
from ..linear_programs import LinearProgram
from .cells import UNLIMITED, Array
from .sizes import EPSILON, FEW_ITEMS, Proposal, Size, SizedBin, Solution, admissible

NOISE = 2e-14
MOST_DIVES, MOST_PROGRAMS = 30, 500  # in one search over given sizes
MOST_LOADS = 600
_OTHER, _SMALLER = -1, -2  # the tags of columns that are no bin of the equilibrium


class _Found(NamedTuple):
    value: float
    columns: list[tuple[int, dict[int, int], float]]  # tag, items by their place, and amount


class StableBins:
    """Every bin of p small and q larger items that is stable beside its own copy, by tag."""

    def __init__(self, setting: Setting, s: Array) -> None:
        self.setting, self.s = setting, s
        self.limit = limit = setting.max_items or UNLIMITED
        self.by_size = setting.weights == "proportional"
        self.strong = setting.equilibrium == "strong"
        mixed = 1 if self.strong and self.by_size else min(limit, 14)
        large = [(j, q) for j in range(len(s)) for q in range(1, min(mixed, int(1 / s[j]) + 1))]
        a = np.concatenate([np.arange(len(s)), *(np.arange(j) for j, _ in large)])
        b, q = np.repeat(np.array(large, int).reshape(-1, 2), [j for j, _ in large], 0).T
        b, q = np.append(np.arange(len(s)), b), np.append(np.zeros(len(s), int), q)
        room = 1 - q * s[b]
        p = np.minimum(np.floor((room + NOISE) / s[a]), limit - q)
        keep = (p >= 1) & ((q == 0) | ((p < 60) & (room > NOISE)))
        if self.strong and not self.by_size:  # or one more of the small items would fit
            keep &= (p + q == limit) | ((p + q + 1) * s[a] > 1 + NOISE)
        self.a, self.p, self.b, self.q = a, p, b, q = a[keep], p[keep], b[keep], q[keep]
        self.weight = s if self.by_size else np.ones(len(s))
        self.total = p * self.weight[a] + q * self.weight[b]
        self.room = np.where(p + q < limit, 1 + NOISE - p * s[a] - q * s[b], 0)

    def items(self, tag: int) -> Counter[int]:
        small, large = ({int(x[tag]): int(k[tag])} for x, k in ((self.a, self.p), (self.b, self.q)))
        return Counter(small) + Counter(large)

    def has_mover(self, bins: Array | int, size: Array | float, level: Array | float) -> Array:
        """An item of at most this size, beside others that total less than the level."""
        small, large = (
            (self.s[k] <= size) & (self.total[bins] - self.weight[k] < level - NOISE)
            for k in (self.a[bins], self.b[bins])
        )
        return np.asarray(small | large)

    def _tempts(self, heavier: Array | int, lighter: Array | int) -> Array:
        """Bins of equal items, for which the count is no quota in the sense of `quotas`."""
        quota, own, other = self.p[heavier], self.s[self.a[heavier]], self.s[self.a[lighter]]
        units = np.where(quota == self.limit, 1, np.ceil((other - NOISE) * (quota + 1)) - 1)
        load = self.total[heavier]
        fuller = (self.total[lighter] <= load + NOISE) & (load < 1 - NOISE)
        return np.asarray(fuller & (other > own * units + NOISE))

    def clash(self, one: int, others: Array) -> Array:
        if self.strong and self.by_size:
            return self._tempts(one, others) | self._tempts(others, one)
        if self.setting.weights == "general" or self.strong:  # weights can be chosen to suit
            return np.zeros(len(others), bool)
        leaves = self.has_mover(one, self.room[others], self.total[others])
        return leaves | self.has_mover(others, self.room[one], self.total[one])

    def branches(self, used: Array, allowed: Array, commit: bool) -> list[Array]:
        """Parts of the allowed bins that rule out a move among those used, if there is one."""
        clashing = [tag for tag in used if self.clash(tag, used).any()]
        for host in () if commit or self.strong else clashing:  # no movers, or no hosts
            room, level = self.room[host], self.total[host]
            if len(movers := used[self.has_mover(used, room, level)]):
                small, large = self.s[self.a[movers[0]]], self.s[self.b[movers[0]]]
                size = (room + (small if self.has_mover(movers[0], small, level) else large)) / 2
                no_host = (self.room[allowed] < size) | (self.total[allowed] < level - NOISE)
                return [allowed[~self.has_mover(allowed, size, level)], allowed[no_host]]
        return [allowed[~self.clash(tag, allowed)] for tag in clashing[:3]]


def _records(values: Array) -> Array:
    """Which values exceed all that come before them."""
    records = np.ones(len(values), bool)
    records[1:] = values[1:] > np.maximum.accumulate(values[:-1]) + 1e-9
    return records


def heaviest_bins(s: Array, w: Array, limit: int | None, above: float) -> Iterator[Counter[int]]:
    """Bins that may weigh more than `above`, by a knapsack over undominated (load, gain) pairs.

    The smallest size fills the rest of a bin, so an item gains only what it weighs beyond that.
    """
    gain, filled = (w - w[0], limit * w[0]) if limit else (w - w[0] / s[0] * s, w[0] / s[0])
    capacity = 1 - float(EPSILON) / 2 if limit else 1 + NOISE
    counted = limit is not None and limit <= FEW_ITEMS  # or else overfull bins are dropped
    group = np.zeros(len(s)) if counted else np.round(1 / s)
    useful = np.flatnonzero(_records(gain))[1:]
    load, value, trail = np.zeros(1), np.zeros(1), []
    for each in np.unique(group[useful]):  # the large items first
        now, density = (
            useful[group[useful] == each],
            (gain / s)[useful[group[useful] >= each]].max(),
        )
        fresh = np.flatnonzero(value + (1 - load) * density > above - filled)
        for _ in range(min(limit or 60, 60) if len(fresh) else 0):
            i, j = np.nonzero(load[fresh, None] + s[now] <= capacity)
            i, j = fresh[i], now[j]
            loads, values = load[i] + s[j], value[i] + gain[j]
            better = values > value[np.maximum(load.searchsorted(loads + NOISE) - 1, 0)] + 1e-9
            better &= values + (1 - loads) * density > above - filled
            if not better.any():
                break
            parent = np.concatenate([np.arange(len(load)), i[better]])
            item = np.concatenate([np.full(len(load), -1), j[better]])
            load = np.concatenate([load, loads[better]])
            value = np.concatenate([value, values[better]])
            k = load.argsort()
            k = k[_records(value[k])]
            k = k[value[k] + (1 - load[k]) * density > above - filled]
            if len(k) > MOST_LOADS:  # thin them out, but keep the heaviest
                k = k[np.linspace(0, len(k) - 1, MOST_LOADS).astype(int)]
            load, value, fresh = load[k], value[k], np.flatnonzero(item[k] >= 0)
            trail.append((parent[k], item[k]))
    for end in range(max(0, len(load) - 16), len(load)):
        items, room, at = Counter[int](), 1 + NOISE - load[end], end
        for parent, item in reversed(trail):
            items[int(item[at])] += 1
            at = parent[at]
        del items[-1]
        items[0] += limit - items.total() if limit else int(room / s[0])
        if items[0] >= 0:
            yield +items


class Master:
    """The most bins of an equilibrium for one bin of the other packing."""

    def __init__(self, setting: Setting, proposal: Proposal) -> None:
        self.sizes = sizes = admissible(setting, proposal.sizes)
        self.places = {size: i for i, size in enumerate(sizes)}
        self.limit, self.programs_left = setting.max_items, MOST_PROGRAMS
        self.s = np.array([float(size.base) + size.offset * float(EPSILON) for size in sizes])
        self.s[0] = sizes[0].exactly(EPSILON, setting.max_items)
        self.pool, self.program = StableBins(setting, self.s), LinearProgram(by_columns=True)
        self.columns: list[tuple[int, dict[int, int]]] = []
        self.program.add_rows([({}, -inf, 0)] * len(sizes) + [({}, -inf, 1)])
        # A place for an item also holds a smaller one.
        self._add([(_SMALLER, {i: -1, i + 1: 1}) for i in range(len(sizes) - 1)])
        others = [items for stable, items in proposal.known if not stable]
        usable = [items for items in others if items.keys() <= self.places.keys()]
        placed = [{self.places[size]: k for size, k in items.items()} for items in usable]
        self._add([(_OTHER, items) for items in [*placed, {0: 1}]])

    def _add(self, columns: Sequence[tuple[int, dict[int, int]]]) -> None:
        self.columns += columns
        entries = [
            {len(self.s): 1} | {i: -k for i, k in items.items()} if tag == _OTHER else items
            for tag, items in columns
        ]
        self.program.add_columns([-(tag >= 0) for tag, _ in columns], entries)

    def _solve(self, allowed: Array, cutoff: float) -> _Found | None:
        """With only these bins in the equilibrium. None if that stays below the cutoff."""
        tags = np.array([tag for tag, _ in self.columns], int)
        usable = (tags < 0) | np.isin(tags, allowed)
        self.program.bound_columns(np.flatnonzero(usable).tolist(), 0, inf)
        self.program.bound_columns(np.flatnonzero(~usable).tolist(), 0, 0)
        a, p, b, q = (x[allowed] for x in (self.pool.a, self.pool.p, self.pool.b, self.pool.q))
        known = set(tags.tolist())
        while self.programs_left:
            self.programs_left -= 1
            if not (proposal := self.program.solve()):
                break
            duals = -np.array(proposal.duals)
            w, value = duals[:-1], float(duals[-1])
            weights = p * w[a] + q * w[b]
            light = np.flatnonzero(weights < 1 - 1e-6)
            light = light[np.argsort(weights[light])]
            tagged = allowed[light[np.unique(a[light], return_index=True)[1]]].tolist()
            new = [(tag, dict(self.pool.items(tag))) for tag in tagged if tag not in known]
            known.update(tagged)
            most = value
            for items in heaviest_bins(self.s, w, self.limit, value):
                if (heavy := sum(w[i] * k for i, k in items.items())) > value + 1e-6:
                    most = max(most, heavy)
                    new.append((_OTHER, dict(items)))
            if most < cutoff * weights.min(initial=1) - 1e-9:
                break
            if not new:
                amounts = zip(self.columns, proposal.point, strict=True)
                return _Found(value, [(*c, x) for c, x in amounts if x > 1e-9 and c[0] != _SMALLER])
            self._add(new)
        return None

    def _solution(self, found: _Found | None) -> Solution | None:
        if found is None:
            return None
        bins = [
            SizedBin(tag >= 0, {self.sizes[i]: k for i, k in items.items()})
            for tag, items, _ in found.columns
        ]
        return Solution(found.value, bins)

    def dive(
        self,
        cutoff: float,
        kept: Sequence[dict[Size, int]],
        random: Random,
        only: Collection[Size] | None = None,
    ) -> tuple[Solution | None, Solution | None]:
        """A short depth-first search among the bins that suit the kept ones.

        The equilibrium may use `only` some sizes. The results are the solution that ignores all
        moves, and one in which no item moves.
        """
        pool, commit = self.pool, random.random() < 0.6
        usable = np.array([only is None or size in only for size in self.sizes])
        allowed, places = np.flatnonzero(usable[pool.a] & usable[pool.b]), self.places
        for items in kept:
            a, b = places.get(min(items)), places.get(max(items))
            for tag in np.flatnonzero(
                (pool.a == a) & (pool.b == b) & (pool.p == items[min(items)])
            )[:1]:
                allowed = allowed[~pool.clash(tag, allowed)]
        relaxed = self._solve(allowed, cutoff)
        stack = [(relaxed, allowed)] if relaxed else []
        for _ in range(MOST_DIVES):
            if not stack:
                break
            found, allowed = stack.pop()
            order = sorted(found.columns, key=lambda column: -column[2] * random.random())
            used = np.array([tag for tag, _, _ in order if tag >= 0], int)
            if not (parts := pool.branches(used, allowed, commit)):
                return self._solution(relaxed), self._solution(found)
            solved = [(each, part) for part in parts if (each := self._solve(part, cutoff))]
            solved.sort(key=lambda pair: pair[0].value)
            stack = solved[-1:] if commit else stack + solved
        return self._solution(relaxed), None
