"""The mutants of a statement: a tighter bound, a hypothesis less, a constant moved."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal

from ..claims.claim import Claim
from ..kernel.terms import Node, Rejected, apply, expand, make, number, rewrite
from ..language.parameters import value_of
from ..language.printing import as_text
from ..language.terms import Int, Term

STEP = Fraction(1, 10**6)  # by which a bound on real numbers is tightened
SHARE = Fraction(1, 1000)  # of its value, by which a constant that is not whole is moved
_SHIFT = "shift"

Room = Mapping[frozenset[Node], Fraction]  # the known slack between two written-out terms


@dataclass(frozen=True)
class Mutant:
    """It survives only if all of its versions hold."""

    kind: Literal["bound", "equation", "hypothesis", "constant"]
    change: str
    versions: Sequence[Claim]
    gap: Term | None = None  # the distance to the bound, where the claim asserts it outright


def mutants_of(claim: Claim, room: Room) -> Iterator[Mutant]:
    assert claim.then is not None
    for change, node, gap in _Place(room).tightened(claim.then.node):
        changed = [replace(claim, then=Term(node))]
        yield Mutant("equation" if change.startswith(_SHIFT) else "bound", change, changed, gap)
    for position, hypothesis in enumerate(claim.given):
        rest = [*claim.given[:position], *claim.given[position + 1 :]]
        yield Mutant("hypothesis", f"drop {hypothesis!r}", [replace(claim, given=rest)])
    for constant in _constants(claim.statement):
        with suppress(Rejected):
            yield _moved(claim, constant)


@dataclass(frozen=True)
class _Place:
    """Where a subformula stands in the conclusion."""

    room: Room
    positive: bool = True  # making it harder to satisfy makes the conclusion so
    outright: bool = True  # it, or its negation, is one of the conclusion's conjuncts
    condition: bool = False  # it is in the premise of an implication
    bound: tuple[str, ...] = ()

    def tightened(self, node: Node) -> Iterator[tuple[str, Node, Term | None]]:
        """The formula with one comparison changed, in each way that makes the claim stronger."""
        if node.op == "le" or (node.op == "eq" and self.positive):
            yield self._comparison(node)
        elif node.op == "let":
            yield from self.tightened(apply(*node.args))
        for position, arg in enumerate(node.args):
            if inner := self._inside(node, position):
                for change, new, gap in inner.tightened(arg):
                    args = [*node.args[:position], new, *node.args[position + 1 :]]
                    yield change, make(node.op, *args, data=node.data, hint=node.hint), gap

    def _inside(self, node: Node, position: int) -> "_Place | None":
        match node.op:
            case "not":
                return replace(self, positive=not self.positive)
            case "and" | "or":
                outright = self.outright and (node.op == "and") == self.positive
                condition = self.condition != (node.hint == "⇒" and position == 0)
                return replace(self, outright=outright, condition=condition)
            case "all" if position == 2:
                return replace(self, outright=False)
            case "lam":
                return replace(self, bound=(node.hint or "i", *self.bound))
        return None

    def _comparison(self, node: Node) -> tuple[str, Node, Term | None]:
        a, b = map(Term, node.args)
        gap = b - a if self.positive else a - b
        slack = self.room.get(frozenset(map(expand, node.args)))
        if not node.symbols and not node.loose:
            with suppress(Rejected):
                slack = abs(value_of(gap))
        amount = (slack or 0) + (1 if gap.node.sort == "i" else STEP)
        sides = (a + amount, b) if self.positive else (a, b + amount)
        changed = make(node.op, *[side.node for side in sides], hint=node.hint)
        shown = node if self.positive != self.condition or node.op == "eq" else make("not", node)
        named = make("lam", shown, data="i" * len(self.bound))
        text = as_text(apply(named, *[Int(name).node for name in self.bound]))
        verb = _SHIFT if node.op == "eq" else "widen" if self.condition else "tighten"
        how = f"by {amount}" if slack is None or node.op == "eq" else "past its extremum"
        return f"{verb} {text} {how}", changed, gap if self.outright and node.op == "le" else None


def _constants(statement: Node) -> list[Node]:
    """The numbers and named constants that a reader sees: not those inside definitions.

    0, 1 and −1 are left out, since they mostly start a range, count, or subtract.
    """
    found: dict[Node, None] = {}
    seen, stack = set(), [statement]
    while stack:
        if (node := stack.pop()) not in seen:
            seen.add(node)
            named = node.op == "let" and len(node.args) == 1 and node.sort != "b"
            written = node.op == "num" and node.data not in (0, 1, -1)
            if written or (named and not node.symbols and not node.loose):
                found[node] = None
            stack += node.args[node.op == "let" :][::-1]
    return list(found)


def _moved(claim: Claim, constant: Node) -> Mutant:
    """One direction often only weakens the claim, so both are tried."""
    assert claim.then is not None
    value = value_of(Term(constant))
    amount = 1 if constant.sort == "i" else abs(value) * SHARE or STEP

    def at(new: Fraction, formula: Term) -> Term:
        def put(node: Node, args: Sequence[Node], _: int) -> Node | None:
            if node is constant:
                return number(new)
            kept = node.op == "let"  # a definition stays as it is
            return make("let", node.args[0], *args[1:], hint=node.hint) if kept else None

        return Term(rewrite(formula.node, lambda *_: True, put))

    versions = [
        replace(claim, given=[at(new, each) for each in claim.given], then=at(new, claim.then))
        for new in (value - amount, value + amount)
    ]
    how = "1" if constant.sort == "i" else "a thousandth of it"
    return Mutant("constant", f"move {as_text(constant)} down or up by {how}", versions)
