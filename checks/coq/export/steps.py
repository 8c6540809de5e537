"""The steps of a certificate, each with the formula that it yields."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from functools import cache

from ...kernel.axioms import AXIOMS
from ...kernel.replay import Step
from ...kernel.terms import Node, Rejected, Symbol, expand, require, substitute
from .refutations import refutation
from .tables import Table, counted

# In the order of `read_rule`.
RULES = (
    "conclude", "premise", "substitute", "instance", "witness", "induction", "unfold", "termwise",
    "congruence", "signs", "reciprocal", "floor", "value",
)  # fmt: skip
MAX_TREE = 10**8  # nodes in one formula, which take Coq a few GB
_MALFORMED = (Rejected, ValueError, TypeError, LookupError, RecursionError)


@cache
def tree_size(node: Node) -> int:
    """Coq cannot see that two subterms are one object, so it walks each occurrence."""
    return 1 + sum(map(tree_size, node.args))


def _values(step: Step) -> dict[Symbol, Node]:
    require(all(term.op == "sym" for term in step.terms[::2]), "only a symbol can be replaced")
    return {x.data: value for x, value in zip(step.terms[::2], step.terms[1::2], strict=True)}


def _yield(step: Step, earlier: Sequence[Node], premises: Mapping[str, Node]) -> Node:
    require(all(not t.loose and expand(t) is t for t in step.terms), "a term is not plain")
    require(all(0 <= at < len(earlier) for at in step.facts), "a fact is not an earlier step")
    if step.rule == "premise":
        return expand(premises[step.data])
    if step.rule == "substitute":
        return substitute(earlier[step.facts[0]], _values(step))
    if step.rule == "conclude":
        (goal,) = step.terms
        return goal
    require(step.rule in AXIOMS, "no rule of a certificate")
    return AXIOMS[step.rule](*step.terms)


def at_step(position: int, steps: Sequence[Step]) -> str:
    return f"step {position} ({steps[position].rule!r:.20})"


def yields(steps: Sequence[Step], premises: Mapping[str, Node]) -> list[Node]:
    """What the kernel says that each step yields. Coq works it out again, and compares."""
    facts: list[Node] = []
    for position, step in enumerate(steps):
        try:
            facts.append(_yield(step, facts, premises))
        except _MALFORMED as error:
            raise Rejected(f"{at_step(position, steps)}: {error}") from None
    return facts


def too_large(steps: Sequence[Step], facts: Sequence[Node]) -> str | None:
    """Names a step that Coq cannot afford. A refutation walks no tree, unless it is the last."""
    for position, (step, fact) in enumerate(zip(steps, facts, strict=True)):
        if (step.rule != "conclude" or fact is facts[-1]) and tree_size(fact) > MAX_TREE:
            size = f"{Decimal(tree_size(fact)):.1e} nodes as a tree"
            return f"{at_step(position, steps)} has {size}, and Coq can afford {MAX_TREE:.0e}"
    return None


def proof(table: Table, steps: Sequence[Step], premises: Mapping[str, Node]) -> list[int]:
    """Raises Rejected if a step is too malformed to be written."""
    facts, written = yields(steps, premises), []
    if reason := too_large(steps, facts):
        raise Rejected(reason)
    for position, (step, fact) in enumerate(zip(steps, facts, strict=True)):
        known = [facts[at] for at in step.facts]
        try:
            arguments = _arguments(table, step, fact, known, list(premises))
        except _MALFORMED as error:
            raise Rejected(f"{at_step(position, steps)}: {error}") from None
        written.append([table(fact), RULES.index(step.rule), *arguments])
    return counted(written)


def _arguments(
    table: Table, step: Step, fact: Node, known: Sequence[Node], premises: Sequence[str]
) -> list[int]:
    require(step.rule in RULES, "Coq's checker lacks this rule")
    terms = step.terms
    match step.rule:
        case "conclude":
            return refutation(table, known, fact, step.data)
        case "premise":
            return [premises.index(step.data)]
        case "substitute":
            values = [[table.numbering(x), table(value)] for x, value in _values(step).items()]
            return [table(known[0]), *counted(values)]
        case "termwise":
            low, high, _ = terms[0].args[0].args[1].args
            parts = [(product.args[0], product.args[1].args[2]) for product in terms[0].args]
            return [table(low), table(high), *table.pairs(parts), *table.many(terms[1:])]
        case "congruence":
            differing = table.pairs(equation.args for equation in fact.args[0].args[0].args)
            return [int(terms[0].sort == "b"), *map(table, terms), *differing]
        case "value":
            return [int(terms[0].sort == "b"), table(terms[0])]
    return [*map(table, terms)]
