"""Bounds on prices as claims. An author gives the value, a constant or a witness, and the proof."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal

from ....checks import (
    Erratum,
    Example,
    Fact,
    Instance,
    Proof,
    Reason,
    Scenario,
    Stuck,
    Substitution,
    Term,
    Value,
    claim,
    composed,
    substituted,
    term,
    value_of,
)
from ....checks.kernel.terms import Node
from ....checks.language.substitution import as_nodes
from ....checks.proving.facts import conjuncts
from ..equilibria.by_costs import both_forms
from ..game import OPT, A, Games, Kind, Placement, n, require_kind, size, weight
from ..packings.bins import few_bins_are_used
from . import formulas
from .formulas import PRIMED, Formula, N, r
from .series import Series, level

Side = Literal["lower", "upper", "exact"]
WIDTH = Fraction(1, 10**13)  # of the interval in which a table gives a series


@dataclass(frozen=True, eq=False)
class Price:
    """The asymptotic price of the worst or the best equilibrium of a kind, in a class of games."""

    kind: Kind
    games: Games
    worst: bool

    def __post_init__(self) -> None:
        require_kind(self.kind)
        if isinstance(self.games.max_items, Term) or isinstance(self.games.max_size, Term):
            raise ValueError("the limits of a price's games are numbers, not terms")

    @property
    def name(self) -> str:
        return self.kind.value[not self.worst]

    @property
    def key(self) -> tuple[object, ...]:
        return self.name, self.games.weights, self.games.max_size, self.games.max_items

    def at_most(
        self,
        id: str,
        words: str,
        value: Value | Series,
        constant: Value = 0,
        erratum: Erratum | None = None,
    ) -> "Bound":
        """For every r above the value, at most r·OPT + constant bins."""
        return Bound(id, words, self, "upper", value, constant, {}, erratum)

    def at_least(
        self, id: str, words: str, value: Value | Series, witness: Substitution
    ) -> "Bound":
        """For every r below the value and every N, a game with at least r·OPT and N bins."""
        return Bound(id, words, self, "lower", value, 0, witness)

    def exactly(self, id: str, words: str, lower: "Bound", upper: "Bound") -> "Bound":
        """Both bounds as one formula. It needs no further proof."""
        for bound, side in ((lower, "lower"), (upper, "upper")):
            if bound.price.key != self.key or bound.side not in (side, "exact"):
                raise ValueError(f"{id}: {bound.id} is no {side} bound on this price")
        if not lower.has_value_of(upper):
            raise ValueError(f"{id}: {lower.id} and {upper.id} have different values")
        exact = Bound(id, words, self, "exact", upper.value, upper.constant, lower.witness)

        @exact.claim.proof
        def _(p: Proof) -> None:
            p.combine(p.goal, [lower, upper])

        return exact


def anarchy(kind: Kind, games: Games) -> Price:
    return Price(kind, games, worst=True)


def stability(kind: Kind, games: Games) -> Price:
    return Price(kind, games, worst=False)


# Every bound that has been stated. Whether it holds is for a run to say.
BOUNDS: list["Bound"] = []
Script = Callable[[Proof], tuple[Placement, Value] | None]


class Bound:
    """A claim about a price. Its formula is built here, from the very values that tables show."""

    def __init__(
        self,
        id: str,
        words: str,
        price: Price,
        side: Side,
        value: Value | Series,
        constant: Value,
        witness: Substitution,
        erratum: Erratum | None = None,
    ) -> None:
        needed = [] if side == "upper" else formulas.witness_symbols(price.games, price.worst)
        for symbol in as_nodes({each: each for each in needed if each not in witness}):
            raise ValueError(f"{id}: the witness gives no value for {symbol.name}")
        witness = {each: witness[each] for each in needed}
        folded = as_nodes({PRIMED[symbol]: x for symbol, x in witness.items()})
        _require_only(id, "the witness", folded, r, level, N)
        _require_only(id, "the constant", {formulas.constant: constant}, r, level)
        self.id, self.price, self.side = id, price, side
        self.value, self.constant, self.witness = value, constant, witness
        if not isinstance(value, Series):
            _require_only(id, "the value", {formulas.R: value})
        self._where = _values_of(value) | {formulas.constant: constant}
        given, then = self._formula()
        self.claim = claim(
            id,
            words,
            given=given,
            then=then,
            where=self._where,
            folded=folded,
            over=Scenario(
                "two small items",
                samples=lambda: [self._example()] if given else [],
                # No small game refutes an asymptotic bound, so a failed proof tries only this one.
                shapes=lambda: [self._example() | {N: 0}],
            ),
            erratum=erratum,
        )
        BOUNDS.append(self)

    def _formula(self) -> Formula:
        price = self.price
        setting = price.games, price.kind, price.worst, isinstance(self.value, Series)
        lower, upper = formulas.at_least(*setting), formulas.at_most(*setting)
        both = Formula([], lower.whole & upper.whole)
        return {"lower": lower, "upper": upper, "exact": both}[self.side]

    def _example(self) -> Example:
        games, value = self.price.games, self.value
        each = min(games.max_size or 1, Fraction(1, 2))
        places = [0, 1] if games.max_items == 1 else [0, 0]
        values: dict[Any, Any] = {
            n: 2,
            size: [each] * 2,
            weight: [1, 2],
        }
        for packing in (A, OPT):
            values |= {packing.bin: places, packing.m: places[-1] + 1}
        if isinstance(value, Series):
            values |= {level: value.first, r: value.interval(value.first)[1]}
        else:
            values[r] = self.interval[1] + 1
        return Example(values)

    def has_value_of(self, other: "Bound") -> bool:
        if isinstance(self.value, Series) or isinstance(other.value, Series):
            return self.value is other.value
        return self.interval == other.interval

    @cached_property
    def interval(self) -> tuple[Fraction, Fraction]:
        """Two numbers around the value. They differ only for a series."""
        if isinstance(self.value, Series):
            return self.value.interval(self.value.level_within(WIDTH))
        return (value_of(term(self.value)),) * 2

    def as_premise(self) -> Node:
        return self.claim.as_premise()

    def use(self, p: Proof, values: Substitution | None = None) -> Fact:
        """Add this bound, with values for its symbols, in both forms of its equilibrium."""
        values = values or {}
        packing = composed(self.witness, values) if self.side == "lower" else values
        return p.note(self.claim(values), both_forms(self.price.games, packing))

    def proof(self, script: Script) -> Script:
        """Decorate the steps. They see the equilibrium as `games.is_equilibrium(kind)`.

        For an upper bound on a price of stability, they return a good equilibrium as (place, m).
        """
        if self.side == "lower":
            self.claim.proof(lambda p: self._from_below(p, script))
        elif self.side == "upper":
            self.claim.proof(lambda p: self._from_above(p, script))
        else:
            raise ValueError(f"{self.id} follows from its two bounds, and takes no proof")
        return script

    @property
    def converges(self) -> list[Instance]:
        return [self.value.converges()] if isinstance(self.value, Series) else []

    def _few_bins(self, m: Value) -> Term:
        return substituted(formulas.few_bins(m), self._where)

    def _from_above(self, p: Proof, script: Script) -> None:
        games, kind, value = self.price.games, self.price.kind, self.value
        top = value.partial(level) + value.tail(level) if isinstance(value, Series) else value
        p.multiply(r - top, OPT.m)
        if self.price.worst:
            by_costs = p.fact(formulas.equilibrium_by_costs(games, kind))
            working = p.combine(games.is_equilibrium(kind), [by_costs, both_forms(games)])
            # The form by costs would only distract the search in the author's steps.
            others = [fact for fact in p.facts[:-2] if fact.formula is not by_costs.formula]
            p.facts = [*others, working]
            with p.proving(self._few_bins(A.m)) as shown:
                script(p)
            p.combine(p.goal, [shown, *self.converges])
        else:
            p.combine(p.goal, [self._exhibit(p, script(p)), *self.converges])

    def _exhibit(self, p: Proof, found: tuple[Placement, Value] | None) -> Fact:
        if found is None:
            raise Stuck("the proof has to return its equilibrium, as (place, number of bins)")
        games, kind, (place, m) = self.price.games, self.price.kind, found
        packing = {A.bin: place, A.m: m}
        good = p.have(substituted(games.is_equilibrium(kind), packing) & self._few_bins(m))
        known: list[Reason] = [good, both_forms(games, packing), few_bins_are_used(packing)]
        return p.exhibit(Term(conjuncts(p.goal.node)[0]), (m, place), known)

    def _from_below(self, p: Proof, script: Script) -> None:
        games, kind = self.price.games, self.price.kind
        bad = formulas.bad_game(games, self.price.worst, games.is_equilibrium(kind))
        with p.proving(p.goal):
            with p.proving(substituted(bad, self.witness)) as shown:
                script(p)
            p.combine(p.goal, [shown, both_forms(games, self.witness), *self.converges])


def _values_of(value: Value | Series) -> dict[Any, Any]:
    if not isinstance(value, Series):
        return {formulas.R: value}
    return {formulas.first: value.first, formulas.partial: value.partial, formulas.tail: value.tail}


def _require_only(id: str, what: str, values: Substitution, *allowed: Term) -> None:
    used = {symbol for node in as_nodes(values).values() for symbol in node.symbols}
    if others := sorted(symbol.name for symbol in used - {each.node.data for each in allowed}):
        may = f"may depend only on {', '.join(map(repr, allowed))}" if allowed else "is a number"
        raise ValueError(f"{id}: {what} {may}, but it mentions {', '.join(others)}")
