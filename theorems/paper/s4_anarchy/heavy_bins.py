"""Corollaries 4.14 and 4.19: all but a few 3⁺-bins can spare 4ε for each item above 1/4."""

from ....checks import And, Claim, Count, Proof, Term, claim, define
from ...library.game import A, b, c, k
from ...library.packings import exceptional_bins as exceptions
from . import equilibrium_bins as lemmas
from .samples import EQUILIBRIA
from .setting import (
    ABOVE_QUARTER,
    SHARED,
    eps,
    is_basic,
    is_k_plus_bin,
    number,
    settled,
    small_eps,
    weight,
)

is_heavy = define("is_heavy", int)(
    lambda b: And(
        weight(b) >= 1 + eps,
        *[
            (number(b, ABOVE_QUARTER) >= j).implies(weight(b) >= 1 + (4 * j + 1) * eps)
            for j in (1, 2, 3)
        ],
    )
)


def is_exceptional(b: Term, fewest: int) -> Term:
    return exceptions.is_exceptional(SHARED, b, fewest, 12)


ordinary_bin = claim(
    "4/ordinary-bin",
    """A 3⁺-bin is heavy unless it is basic, a special bin with at most 11 items, or a 12⁺-bin with
    a load of at most 11/12. Heavy means a weight of at least 1 + ε, and of 1 + 5ε, 1 + 9ε and
    1 + 13ε if one, two and three items are above 1/4.""",
    given=[settled, is_k_plus_bin(b, 3), ~is_exceptional(b, 3), ~is_basic(b), small_eps],
    then=is_heavy(b),
    over=EQUILIBRIA,
)


@ordinary_bin.proof
def _(p: Proof) -> None:
    always = p.note(lemmas.nearly_full, lemmas.after_tiny({k: A.count(b), c: b}))
    by_count = {
        3: [lemmas.three],
        4: [lemmas.four, lemmas.three_above_quarter],
        5: [
            lemmas.five_with_small,
            lemmas.five_above_quarter,
            lemmas.non_basic,
            lemmas.non_basic_two,
        ],
        11: [lemmas.eleven],
    }
    cases = [
        p.have((A.count(b) == j).implies(p.goal), [settled, always, *by])
        for j, by in by_count.items()
    ]
    larger = p.note(lemmas.six_to_ten(k=A.count(b)), lemmas.six_above_quarter(k=A.count(b)))
    p.have(p.goal, [always, *cases, larger])


def _all_but_few(id: str, words: str, fewest: int, at_most: int) -> Claim:
    def fails(b: Term) -> Term:
        unless_basic = [~is_basic(b)] if fewest <= 5 else []
        return And(is_k_plus_bin(b, fewest), *unless_basic, ~is_heavy(b))

    corollary = claim(
        id, words, given=[settled, small_eps], then=Count(A.bins, fails) <= at_most, over=EQUILIBRIA
    )

    @corollary.proof
    def _(p: Proof) -> None:
        few = exceptions.few_exceptions(
            SHARED.for_any, {exceptions.first: fewest, exceptions.crowd: 12}
        )
        exceptional = Count(A.bins, lambda b: is_exceptional(b, fewest))
        p.termwise(Count(A.bins, fails) <= exceptional, [ordinary_bin({b: A.bins})])
        p.have(p.goal, [few, p.last])

    return corollary


_all_but_few(
    "4.14",
    """All but at most seven 6⁺-bins weigh at least 1 + ε, and 1 + 5ε, 1 + 9ε and 1 + 13ε if they
    have one, two and three items above 1/4.""",
    fewest=6,
    at_most=7,
)
heavy_bins = _all_but_few(
    "4.19",
    """All but at most ten 3⁺-bins that are not basic weigh at least 1 + ε, and 1 + 5ε, 1 + 9ε and
    1 + 13ε if they have one, two and three items above 1/4.""",
    fewest=3,
    at_most=10,
)
