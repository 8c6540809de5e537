"""Finds the bins of least cost in some cells, by branch and bound on the count of each class.

All open branches advance together as arrays, from the largest class to the smallest.
"""

from typing import NamedTuple

import numpy as np

from .cells import UNLIMITED, Array, Cells

NOISE = 2e-14
BEAMS = (150, 3000, 60_000)  # the most branches that stay open, in turn until bins are found
MOST_FOUND = 24


class Bins(NamedTuple):
    """A row for each bin, with a column for each class."""

    counts: Array
    totals: Array


class TooManyBranches(Exception):
    """No cheap bin was found, but not every branch could be followed."""


class Oracle:
    def __init__(self, cells: Cells, enough: int, *, fill_up: bool) -> None:
        """A bin gets up to `enough` items of the first class, or with `fill_up` all that it may."""
        self.cells, self.enough, self.fill_up = cells, enough, fill_up
        classes = cells.low.shape[2]
        # The corners of the linear program of one choice of counts, and the edges between them.
        corner = np.arange(4 * (classes + 1)).reshape(4, classes + 1)
        self.tails = np.concatenate([corner[:, :-1].ravel(), corner.ravel()])
        self.heads = np.concatenate([corner[:, 1:].ravel(), np.roll(corner, 1, 0).ravel()])

    def cheaper(self, intercepts: Array, slopes: Array, level: float) -> Bins | None:
        """Some bins that cost less than the level, or None if there are none."""
        for beam in BEAMS:
            cell, counts, complete = self._branches(intercepts, slopes, level, beam)
            parts = [slice(start, start + 4000) for start in range(0, len(cell), 4000)]
            for part in parts:
                if found := self._cheapest(cell[part], counts[part], intercepts, slopes, level):
                    return found
            if complete:
                return None
        raise TooManyBranches

    def _branches(
        self, intercepts: Array, slopes: Array, level: float, beam: int
    ) -> tuple[Array, Array, bool]:
        """The cells and counts that no bound rules out, and whether none had to be dropped.

        If each item that may still come costs at least μ·size + ν, that bounds the whole bin.
        """
        cells, classes = self.cells, len(slopes)
        ends = np.stack([cells.low, cells.high])
        costs, allowed = intercepts + slopes * ends, cells.allowed
        smallest = np.take_along_axis(costs[0].min(1), allowed.argmax(1)[:, None], 1)[:, 0]
        nus = np.stack([np.zeros_like(smallest), smallest])
        densities = (costs - nus[:, None, :, None, None]) / np.maximum(ends, 1e-13)
        mus = np.minimum.accumulate(np.where(allowed, densities.min((1, 3)), 99), 2).clip(max=99)
        cell, counts = np.arange(len(allowed)), np.zeros((len(allowed), classes))
        left, number, complete = 1 - cells.room, np.zeros(len(cell)), True
        for j in reversed(range(classes)):
            mu = mus[:, :, j, None]
            reduced = (costs[..., j + 1 :] - mu[:, None, :, :, None] * ends[..., j + 1 :]).min(1)
            bounds = np.einsum("mncq,nq->mnc", reduced[:, cell], counts[:, j + 1 :])
            bounds = (bounds + (mu * (1 - cells.room))[:, cell]).min(2)
            nu = nus[:, cell]
            more = np.where(nu < 0, cells.most[cell], cells.fewest[cell]) - number
            useless = mu[:, cell, 0] < -1e3  # and lost in rounding
            bound = np.where(useless, -np.inf, bounds + nu * np.maximum(more, 0)).max(0)
            keep = np.flatnonzero(bound < level)
            if len(keep) > beam:
                keep, complete = keep[np.argpartition(bound[keep], beam)[:beam]], False
            cell, counts, left, number = cell[keep], counts[keep], left[keep], number[keep]
            spare = (cells.most[cell] - number) * allowed[cell, j]
            if j == 0 and self.fill_up:
                counts[:, 0] = np.where(cells.most[cell] < UNLIMITED, spare, self.enough)
                break
            low = cells.low[cell, :, j]
            fit = np.minimum(((left + NOISE) // (low + 1e-30)).max(1, initial=0), spare)
            options = (fit if j else np.minimum(fit, self.enough)).astype(int) + 1
            forced = (cells.fewest == cells.most)[cell] & (j == 0)  # the count settles the rest
            options[forced] = 1
            parent = np.repeat(np.arange(len(cell)), options)
            taken = np.arange(len(parent)) - (np.cumsum(options) - options)[parent]
            taken = taken + np.where(forced, spare, 0)[parent]
            cell, counts, number = cell[parent], counts[parent], number[parent] + taken
            counts[:, j], left = taken, left[parent] - taken[:, None] * low[parent]
        keep = np.flatnonzero(counts.sum(1) >= cells.fewest[cell])
        return cell[keep], counts[keep], complete

    def _cheapest(
        self, cell: Array, counts: Array, intercepts: Array, slopes: Array, level: float
    ) -> Bins | None:
        """Sizes rise class by class, the least slope first, until load and room add up to 1."""
        cells, order = self.cells, np.argsort(slopes)
        low = cells.low[cell] * counts[:, None]
        rises = ((cells.high - cells.low)[cell] * counts[:, None])[..., order]

        def chain(start: Array, steps: Array) -> Array:
            return np.concatenate([start[..., None], steps], 2).cumsum(2).reshape(len(cell), -1)

        excess = chain(low.sum(2) + cells.room[cell] - 1, rises)
        excess[abs(excess) < NOISE] = 0
        cost = chain(low @ slopes + (counts @ intercepts)[:, None], rises * slopes[order])
        sign = np.sign(excess).astype(np.int8)
        row, edge = np.nonzero(sign[:, self.tails] * sign[:, self.heads] <= 0)
        tail, head = self.tails[edge], self.heads[edge]
        span = excess[row, tail] - excess[row, head]
        share = excess[row, tail] / np.where(span == 0, 1, span)
        value = (1 - share) * cost[row, tail] + share * cost[row, head]
        picked = np.flatnonzero(value < level)
        if not len(picked):
            return None
        picked = picked[np.argsort(value[picked])]
        picked = picked[np.sort(np.unique(row[picked], return_index=True)[1])]
        # The worst bin of each cell, and a spread of the others, cut off more than the worst alone.
        leaders = np.sort(np.unique(cell[row[picked]], return_index=True)[1])[:MOST_FOUND]
        spread = np.geomspace(1, len(picked), MOST_FOUND).astype(int) - 1
        picked = picked[np.union1d(leaders, spread)]
        row, rank = row[picked], np.argsort(order)
        totals = np.zeros((len(row), len(slopes)))
        for end, part in ((tail[picked], 1 - share[picked]), (head[picked], share[picked])):
            corner, risen = np.divmod(end, len(slopes) + 1)
            sizes = low[row, corner] + rises[row, corner][:, rank] * (rank < risen[:, None])
            totals += part[:, None] * sizes
        return Bins(counts[row], totals)
