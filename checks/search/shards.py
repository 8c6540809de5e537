"""Deciding one shard. Z3 proposes sizes, and exact arithmetic accepts them or answers with a cut.

A cut excludes the proposal and holds for every game that is wanted. There are finitely many, so
the exchange ends: with a game, or with Z3's word that none is left.
"""

import math
from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice

from ...model import Packing
from ...model.deadline import NEVER, Budget, Deadline, Undecided
from ...model.enumeration import Pattern
from ...model.game import make_item
from ..games.exact_prices import ExactMaster
from .alternatives import Alternatives, dot
from .encoding import Encoding, encode, every, fits, some
from .pools import Stoppable
from .question import Question, Shape

_CUTS_AT_ONCE = 30
# The search for simple fractions is optional, so its work is limited, the same on every machine.
_DENOMINATORS = (6, 12, 24, 50, 100, 200, 1000, 10_000)
_SIMPLIFYING_EFFORT, _SIMPLIFYING_STEPS = 300_000, 200_000


@dataclass(frozen=True)
class Found:
    """An equilibrium, and an optimal packing of the same items."""

    equilibrium: Packing
    optimal: Packing


class _Proposer:
    """Z3 on one shard: with real sizes, or with whole sizes in a bin of at most this capacity."""

    def __init__(self, encoding: Encoding, deadline: Deadline, capacity: int | None = None) -> None:
        import z3

        self.encoding, self.deadline = encoding, deadline
        self.context = z3.Context()
        self._solver = z3.SimpleSolver(self.context)
        self._solver.set(ctrl_c=False, rlimit=_SIMPLIFYING_EFFORT if capacity else 0)
        self._solver.from_string(encoding.declarations("Int" if capacity else "Real"))
        if capacity:
            self._solver.from_string(f"(declare-const cap Int)(assert (<= cap {capacity}))")
        else:
            self._solver.from_string("(define-fun cap () Real 1.0)")
        self.require(encoding.constraints())

    def require(self, formulas: Iterable[str]) -> None:
        self._solver.from_string("".join(f"(assert {formula})" for formula in formulas))

    def propose(self) -> Alternatives | None:
        self.deadline.check()
        self._solver.set(timeout=math.ceil(min(1000 * self.deadline.remaining + 1, 2**32 - 1)))
        verdict = str(self._solver.check())
        if verdict == "unsat":
            return None
        if verdict != "sat":
            self.deadline.check()
            raise Undecided(f"Z3 gave up: {self._solver.reason_unknown()}")
        model, encoding = self._solver.model(), self.encoding
        wanted = (name for name in model.decls() if name.name()[0] in "swc")
        values = {name.name(): Fraction(model[name].as_string()) for name in wanted}
        weights, capacity = encoding.question.weights, values.get("cap", Fraction(1))
        items = [
            make_item(values[f"s{t}"] / capacity, values.get(f"w{t}"), weights)
            for t in encoding.types
        ]
        copies = [int(values.get(name, 1)) for name in encoding.copies]
        return Alternatives(items, encoding.homes, copies, encoding.question.per_bin, self.deadline)


def _heavy_bin_cut(game: Alternatives, optimum: int) -> str | None:
    """If dual prices show that more bins are needed: some bin of the average worth must fit."""
    master = ExactMaster(game.everything, penalty=2)
    valid = game.valid_bins(game.everything)
    master.add([tuple((t, n) for t, n in enumerate(pattern) if n) for pattern in valid])
    signed, scale = master.solve(game.deadline)
    prices = [max(price, 0) for price in signed]
    worth = dot(prices, game.everything)
    if worth <= optimum * scale:
        return None
    return some(map(fits, game.least_with(lambda p: optimum * dot(prices, p) >= worth)))


def _objections(encoding: Encoding, game: Alternatives) -> list[str]:
    """Cuts that the proposal violates, given its numbers of copies. None if it is as wanted."""
    kind, optimum = encoding.question.equilibrium, encoding.optimum
    if kind == "strong" and (sets := list(islice(game.blocking_sets(), _CUTS_AT_ONCE))):
        return [f"(not {encoding.attracts(pattern)})" for pattern in sets]
    if encoding.question.item_types:
        if cut := _heavy_bin_cut(game, optimum):
            return [cut]
        if game.packing_into(optimum) is None:
            return [some(map(fits, game.least_with(lambda p: not game.is_valid(p))))]
    if smaller := game.packing_into(optimum - 1):
        return [f"(not {every(map(fits, smaller))})"]
    if kind in ("weak_pareto", "strict_pareto") and (better := game.improvement(kind)):
        relation = ">" if kind == "weak_pareto" else ">="
        return [f"(not {every(encoding.attracts(pattern, relation) for pattern in better)})"]
    return []


def _accepted(proposer: _Proposer, cuts: list[str]) -> Alternatives | None:
    """The first proposal with no objection. The cuts on the way are added to `cuts`."""
    while game := proposer.propose():
        if not (objections := _objections(proposer.encoding, game)):
            return game
        cuts.append(f"(=> {proposer.encoding.has_copies(game.copies)} {every(objections)})")
        proposer.require(cuts[-1:])
    return None


def _simplified(encoding: Encoding, game: Alternatives, cuts: list[str]) -> Alternatives:
    """A game with the same optimal bins and a small common denominator, if one comes easily."""
    optimal = game.packing_into(encoding.optimum) or []
    for capacity in _DENOMINATORS:
        with suppress(Undecided):
            proposer = _Proposer(encoding, Budget(_SIMPLIFYING_STEPS, game.deadline), capacity)
            proposer.require([*cuts, encoding.has_copies(game.copies), *map(fits, optimal)])
            if simple := _accepted(proposer, cuts):
                return simple
    return game


def decide_shard(
    question: Question, bins: int, optimum: int, shape: Shape, deadline: Stoppable
) -> Found | None:
    """A game of this shape, or None if there is none. Otherwise it raises `Undecided`."""
    encoding, cuts = encode(question, bins, optimum, shape), list[str]()
    proposer = _Proposer(encoding, deadline)
    deadline.interrupt = proposer.context.interrupt
    game = _accepted(proposer, cuts)
    if game is None:
        return None
    game = _simplified(encoding, game, cuts)
    game.deadline = NEVER

    def packed(groups: Iterable[tuple[Pattern, int]]) -> Packing:
        bins = ((game.bin(pattern), n) for pattern, n in groups)
        return Packing(bins, question.weights, max_per_bin=question.max_per_bin)

    optimal = Counter(game.packing_into(optimum))
    return Found(packed(zip(game.homes, game.copies, strict=True)), packed(optimal.items()))
