"""Small steps from a short list written out to a sum or a quantifier over it."""

from collections.abc import Callable, Sequence

from ....checks import And, Fact, ForAll, Int, Proof, Range, Real, Sum, Term, claim
from ....checks.kernel.terms import expand
from ....checks.language.substitution import Substitution, as_nodes
from ..counting.sums import chosen, f
from .cells import known

a, b, c, d = (Real(name) for name in "abcd")
start, stop = Int("k"), Int("z")

equal_products = claim(
    "families/lists/equal-products",
    "Equal factors have equal products.",
    given=[a == c, b == d],
    then=a * b == c * d,
)


@equal_products.proof
def _(p: Proof) -> None:
    p.note(p.multiply(a - c, b), p.multiply(b - d, c))


equally_known = claim(
    "families/lists/equally-known",
    "What is known of some numbers is known of equal ones.",
    given=[a == c, b == d, start == stop, known(Int("l"), a, start, b)],
    then=known(Int("l"), c, stop, d),
)

_before, _all = Range(0, start), Range(0, stop)

one_more_term = claim(
    "families/lists/one-more-term",
    "A sum of k + 1 terms is the sum of the first k and the last.",
    given=[start >= 0, stop == start + 1],
    then=(Sum(_all, f) == Sum(_before, f) + f(start)) & (start == 0).implies(Sum(_before, f) == 0),
)


@one_more_term.proof
def _(p: Proof) -> None:
    p.note(p.unfold(Sum(_all, f)), p.unfold(Sum(_before, f)))


one_more_case = claim(
    "families/lists/one-more-case",
    "What holds below k and at k holds below k + 1.",
    given=[stop == start + 1, (start == 0) | ForAll(_before, chosen), chosen(start)],
    then=ForAll(_all, chosen),
)


def terms(p: Proof, number: int, summand: Callable[[Term], Term]) -> list[Fact]:
    """Why a sum of so many terms is what it is when written out."""
    return [p.use(one_more_term(f=summand, k=k, z=k + 1)) for k in range(number)]


def cases(p: Proof, number: int, holds: Callable[[Term], Term]) -> list[Fact]:
    """Why something holds for all of so many indices if it does for each."""
    return [p.use(one_more_case(P=holds, k=k, z=k + 1)) for k in range(number)]


class Lemma:
    """A lemma within a proof, whose symbols can be replaced as those of a claim can."""

    def __init__(
        self, p: Proof, given: Sequence[Term], then: Term, script: Callable[[Proof], object]
    ) -> None:
        statement = And(*given).implies(then)
        inner = Proof([], statement)
        inner.premises, inner.statements = p.premises, p.statements
        with inner.proving(statement, depth=0) as self.fact:
            script(inner)

    def __call__(self, values: Substitution) -> Fact:
        nodes = as_nodes(values, self.fact.formula.symbols)
        return self.fact.substituted({symbol: expand(node) for symbol, node in nodes.items()})
