"""A lower bound as its author states it: two cells, six claims, and a witness in return."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from ....checks import (
    And,
    Claim,
    Example,
    Fact,
    Int,
    Proof,
    Range,
    Real,
    Scenario,
    Term,
    TermError,
    Value,
    claim,
    composed,
    substituted,
    term,
)
from ....model import Weights
from ..counting import sums
from ..game import OPT, PROPORTIONAL, UNIT, A, items, size
from ..item_types.building import copies as copies_symbol
from ..item_types.tables import Construction
from . import cells, theorem
from .checking import Checking, Conditions
from .description import Cell, Level, level, rung
from .packings import packings_of
from .tables import Tables
from .unrolling import Lemma

# An item, with the count and the load of its bin; and an item of a bin that it might move to.
x, count, load = Real("x"), Int("count"), Real("load")
other_level, y = Int("other_level"), Real("y")
other_count, other_load = Int("other_count"), Real("other_load")

Values = Mapping[Any, Any]


class Ladder:
    """Levels 0, …, `last`, each with so many `rungs` in the equilibrium.

    `given` restricts the parameters, and `example` gives them small values that meet it.
    """

    def __init__(
        self,
        id: str,
        *,
        weights: Weights,
        given: Sequence[Term],
        example: Values,
        last: Value,
        rungs: Value,
        first: Callable[[Term], Level],
        later: Callable[[Term, Term], Level],
    ) -> None:
        if weights not in ("unit", "proportional"):
            raise TermError(f"{id}: a ladder has unit or proportional weights, not {weights!r}")
        self.games = UNIT if weights == "unit" else PROPORTIONAL
        self.id, self.given, self.last, self.rungs = id, list(given), term(last), term(rungs)
        start, here = first(rung), later(level, rung)
        self.reach = int(any(bins.above for each in (start, here) for bins in each.equilibrium))
        higher = rung + self.reach
        self.cells = (
            Cell(Range(0, 1), start, first(higher), later(term(1), rung)),
            Cell(Range(1, self.last + 1), here, later(level, higher), later(level + 1, rung)),
        )
        self.ratio = term(start.ratio)
        self.tables = Tables(*self.cells, self.rungs, self.reach)
        self.described = self.tables.put(theorem.described)

        self._over = Scenario(
            "cells",
            samples=lambda: [Example(example)],
            choices={level: self.cells[1].levels, rung: self._rungs},
        )
        self.first = self._conditions("first", self.cells[0], [], [term(start.room) <= 1])
        self.later = self._conditions("later", self.cells[1], [self.cells[1].levels.has(level)], [])
        beyond = term(later(self.last + 1, rung).ratio)
        self.ends = claim(
            f"{id}/ends",
            "There is a level and a rung, and the ratios begin at 1 or more and end at 0 or less.",
            given=self.given,
            then=And(self.last >= 0, self.rungs >= 1, self.ratio >= 1, beyond <= 0),
            over=self._over,
        )
        self.stable = self._stability(Example(example))

    @property
    def _rungs(self) -> Range:
        return Range(0, self.rungs + self.reach)

    def _conditions(self, name: str, cell: Cell, at: list[Term], more: list[Term]) -> Conditions:
        which = "the first level" if name == "first" else "a later level"
        fits = claim(
            f"{self.id}/{name}/fits",
            f"""At {which} the sizes are valid, the bins of the equilibrium fit and are as
            described, and each filling fits into the room of an optimal bin.""",
            given=[*self.given, *at, self._rungs.has(rung)],
            then=And(cell.fits(self.rungs if self.reach else None), *more),
            over=self._over,
        )
        counts = claim(
            f"{self.id}/{name}/counts",
            f"""In a block of {which} the optimal bins have a place for every item, and the
            equilibrium has as many bins as the ratio asks for.""",
            given=[*self.given, *at],
            then=cell.counts,
            over=self._over,
        )
        return Conditions(fits, counts)

    def _stability(self, example: Example) -> Claim:
        known, levels = self.tables.shape[cells.known], Range(0, self.last + 1)
        gains = other_count >= count if self.games is UNIT else other_load + x > load
        cell = self.cells[0]
        bins = cell.here.equilibrium[0]
        sizes = [
            *[cell.here.sizes[k] for k in bins.items],
            *[cell.higher.sizes[k] for k in bins.above],
        ]
        one = [
            0,
            *[(example | {rung: 0})[term(v)] for v in (sizes[0], bins.count, cell.load(bins))],
        ]
        mover, target = (level, x, count, load), (other_level, y, other_count, other_load)
        return claim(
            f"{self.id}/stable",
            "No item, as described at any level, fits into a bin in which it would pay less.",
            given=[*self.given, *[levels.has(each[0]) & known(*each) for each in (mover, target)]],
            then=gains.implies(other_load + x > 1),
            examples=[example | dict(zip(mover + target, one * 2, strict=True))],
        )

    def _tabulated(self, values: Values) -> dict[Any, Any]:
        return composed(self.tables.shape | self.tables.values, values)

    def witness(self, values: Values) -> dict[Any, Any]:
        """The game and its two packings. The values are for the parameters and for `copies`."""
        both = composed(theorem.WITNESS, self._tabulated(values))
        return {key: both[key] for key in theorem.WITNESS}

    def use(self, p: Proof, values: Values, r: Value) -> Fact:
        """Add, of the witness, that A is a Nash equilibrium as `described`, OPT is a packing, and
        A has at least `copies` bins and at least r times as many as OPT.

        The facts so far must give `given`, copies ≥ 1 and r·(rungs + reach) ≤ ratio·rungs.
        """
        witness, tables = self.witness(values), self._tabulated(values)
        within = term(r) * substituted(self._rungs.stop, values) <= substituted(
            self.ratio * self.rungs, values
        )
        copies = substituted(copies_symbol, values)
        facts = [p.have(substituted(each, values)) for each in self.given]
        facts += [p.have(copies >= 1), p.have(within)]
        checking = Checking(self.tables, self.given, self.ends, self.first, self.later)
        facts += [lemma(tables) for lemma in checking.lemmas(p)]
        difference = tables[cells.ratio_from](0) - substituted(self.ratio, values)
        facts.append(p.multiply(difference, substituted(self.rungs, values)))
        facts.append(p.use(theorem.ladder_packings(tables, {theorem.r: r})))
        packed = [*self.given, A.is_packing, A.no_empty_bin, self.described]
        facts.append(
            Lemma(p, packed, self.games.is_nash, self._no_item_gains)({**values, **witness})
        )
        game = And(self.games.is_nash, OPT.is_packing, self.described)
        game = substituted(game, {**values, **witness})
        bins, optimal = witness[A.m], witness[OPT.m]
        return p.combine(And(game, bins >= copies, bins >= r * optimal), facts)

    def level_of(self, p: Proof, i: Term) -> Term:
        """Name a level at which an item is as described. `described` must be known."""
        some = self.tables.put(theorem.at_some_level(i))
        found: Term = p.obtain(some, [p.fact(self.described).at(i)])
        return found

    def _no_item_gains(self, p: Proof) -> None:
        with p.proving(self.games.stable) as (i, b):
            j = sums.one_counted(p, items, A.holds(b), p.fact(A.no_empty_bin).at(b))
            found = [self.level_of(p, k) for k in (i, j)]
            home, there = A.bin(i), A.bin(j)
            mover = {level: found[0], x: size(i), count: A.count(home), load: A.load(home)}
            target = {other_level: found[1], y: size(j)}
            target |= {other_count: A.count(there), other_load: A.load(there)}
            same = p.have((A.count(there) == A.count(b)) & (A.load(there) == A.load(b)), [])
            p.combine(p.goal, [self.stable(mover, target), same])

    def packings(self, values: Values) -> Construction:
        """The equilibrium and the other packing in the model, for numbers as parameters."""
        return packings_of(
            self.cells, self.games.weights, self.given, self.rungs, self.reach, values
        )
