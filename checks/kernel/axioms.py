"""The axiom schemas. Each takes closed terms and returns a formula that is true for all values."""

from collections.abc import Callable

from .evaluation import Evaluator
from .terms import Node, apply, make, number, require

ZERO, ONE, MINUS_ONE = number(0), number(1), number(-1)
INDEX = make("var", data=(0, "i"))


def implies(premise: Node, conclusion: Node) -> Node:
    return make("or", make("not", premise), conclusion)


def less(a: Node, b: Node) -> Node:
    return make("not", make("le", b, a))


def within(x: Node, low: Node, high: Node) -> Node:
    return make("and", make("le", low, x), less(x, high))


def _in_scope(quantified: Node, value: Node) -> Node:
    """The value is one of those that the quantifier ranges over."""
    require(quantified.op in ("all", "maps"), "a quantified formula is needed")
    first, second, _ = quantified.args
    if quantified.op == "all":
        return within(value, first, second)
    in_range = make("lam", within(apply(value, INDEX), ZERO, second), data="i")
    return make("all", ZERO, first, in_range)


def instance(quantified: Node, value: Node) -> Node:
    """What holds for all holds for one."""
    scope = _in_scope(quantified, value)
    return implies(quantified, implies(scope, apply(quantified.args[2], value)))


def counterexample(quantified: Node) -> Node:
    """The least index, or some map, at which the formula fails if it fails anywhere."""
    if quantified.op == "all":
        return make("pick", quantified)
    return make("lam", make("pick", quantified, INDEX), data="i")


def witness(quantified: Node) -> Node:
    """What does not hold for all has a counterexample."""
    value = counterexample(quantified)
    fails = make("not", apply(quantified.args[2], value))
    return make("or", quantified, make("and", _in_scope(quantified, value), fails))


def induction(quantified: Node) -> Node:
    """A formula holds below its least counterexample, which is the range's end if there is none."""
    least = make("pick", quantified)
    low, high, body = quantified.args
    return make("and", make("all", low, least, body), implies(quantified, make("eq", least, high)))


def unfold(loop: Node) -> Node:
    """A sum or a recursion starts at its first value, and otherwise takes its last step."""
    require(loop.op in ("sum", "fold"), "a sum or a recursion is needed")
    low, high, *rest = loop.args
    last = make("add", high, MINUS_ONE)
    before = make(loop.op, low, last, *rest)
    if loop.op == "sum":
        start, step = ZERO, make("add", before, apply(rest[0], last))
    else:
        start, step = rest[0], apply(rest[1], last, before)
    return make("eq", loop, make("ite", make("le", high, low), start, step))


def termwise(combination: Node, *points: Node) -> Node:
    """If c₁e₁(i) + c₂e₂(i) + … ≥ 0 off the points, c₁Σe₁ + c₂Σe₂ + … is at least their share."""
    require(combination.op == "add", "a sum of multiples of sums is needed")
    products = combination.args
    require(all(p.op == "mul" and len(p.args) == 2 for p in products), "multiples are needed")
    require(all(p.args[1].op == "sum" for p in products), "multiples of sums are needed")
    require(len({p.args[1].args[:2] for p in products}) == 1, "the sums need one range")
    require(all(point.sort == "i" for point in points), "the points must be integers")
    low, high, _ = products[0].args[1].args

    def term(i: Node) -> Node:
        return make("add", *[make("mul", p.args[0], apply(p.args[1].args[2], i)) for p in products])

    shares = [ZERO]
    for position, point in enumerate(points):
        new = [make("not", make("eq", point, earlier)) for earlier in points[:position]]
        shares.append(make("ite", make("and", within(point, low, high), *new), term(point), ZERO))
    each = make("or", *[make("eq", INDEX, p) for p in points], make("le", ZERO, term(INDEX)))
    premise = make("all", low, high, make("lam", each, data="i"))
    return implies(premise, make("le", make("add", *shares), combination))


def congruence(left: Node, right: Node) -> Node:
    """Two terms of one form are equal if the closed numbers in which they differ are."""
    equations: dict[Node, None] = {}
    seen: set[tuple[Node, Node]] = set()

    def compare(s: Node, t: Node) -> None:
        require((s.op, s.data, len(s.args)) == (t.op, t.data, len(t.args)), "the forms differ")
        for a, b in zip(s.args, t.args, strict=True):
            if a is not b and (a, b) not in seen:
                seen.add((a, b))
                if a.sort in "ir" and not a.loose and not b.loose:
                    equations[make("eq", a, b)] = None
                else:
                    compare(a, b)

    # A picked map is arbitrary, but like every term it depends on its arguments' values alone.
    compare(left, right)
    if left.sort == "b":
        return implies(
            make("and", *equations), make("and", implies(left, right), implies(right, left))
        )
    return implies(make("and", *equations), make("eq", left, right))


def signs(a: Node, b: Node) -> Node:
    """The sign of a product, from the signs of its factors."""
    product, rows = make("mul", a, b), []

    def has_sign(x: Node, sign: int, strict: bool) -> Node:
        low, high = (ZERO, x) if sign > 0 else (x, ZERO)
        return less(low, high) if strict else make("le", low, high)

    for strict in (False, True):
        for s, t in ((1, 1), (1, -1), (-1, 1), (-1, -1)):
            factors = make("and", has_sign(a, s, strict), has_sign(b, t, strict))
            rows.append(implies(factors, has_sign(product, s * t, strict)))
    return make("and", *rows)


def reciprocal(x: Node) -> Node:
    """Nothing is known of 1/0."""
    return make("or", make("eq", x, ZERO), make("eq", make("mul", x, make("inv", x)), ONE))


def floor(x: Node) -> Node:
    """Every number lies between two neighbouring integers."""
    whole = make("floor", x)
    return within(x, whole, make("add", whole, ONE))


def value(term: Node) -> Node:
    """A term without symbols has the value that exact arithmetic gives it."""
    require(not term.symbols, "only a term without symbols has a value")
    result = Evaluator({}).value(term)
    if term.sort == "b":
        return term if result else make("not", term)
    return make("eq", term, number(result))


AXIOMS: dict[str, Callable[..., Node]] = {
    rule.__name__: rule
    for rule in (
        instance,
        witness,
        induction,
        unfold,
        termwise,
        congruence,
        signs,
        reciprocal,
        floor,
        value,
    )
}
