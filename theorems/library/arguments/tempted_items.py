"""A strong equilibrium has only few items that would rather open a bin with their like."""

from ....checks import (
    And,
    Claim,
    Count,
    Int,
    Proof,
    Real,
    Sum,
    Term,
    Value,
    claim,
    term,
)
from ..counting import sums
from ..counting.choosing import as_set
from ..counting.subsets import pick_subset
from ..equilibria.under_a_limit import LIMITED, most_items
from ..game import (
    GENERAL,
    A,
    Games,
    items,
    n,
    size,
    weight,
)
from .rare_bins import ANY, EXAMPLE, Bins, mark

__all__ = ["coalition", "few_tempted", "few_tempted_under_a_limit", "is_tempted", "lightest"]

coalition, lightest = Int("q"), Real("u")


def is_tempted(bins: Bins, i: Term, up_to: Value, lightest: Value, coalition: Value) -> Term:
    """The item is small, and a bin with so many items like it would be better than its own."""
    heavy = term(bins.weight(i)) > lightest
    return And(size(i) <= up_to, heavy, bins.total(A.bin(i)) <= term(lightest) * coalition)


def _few_tempted(id: str, games: Games, *allowed: Term) -> Claim:
    def tempted(i: Term) -> Term:
        return is_tempted(ANY, i, mark, lightest, coalition)

    new = claim(
        id,
        """If no set blocks and q items of size e may share a bin, fewer than q items are that
        small, weigh more than u, and have a bin that weighs at most q·u.""",
        given=[n >= 0, games.unblocked, coalition >= 1, coalition * mark <= 1, *allowed],
        then=Count(items, tempted) < coalition,
        examples=[
            EXAMPLE | {coalition: 2, lightest: "1/2", most_items: 2, size: ["4/5", "1/5", "1/4"]}
        ],
    )

    @new.proof
    def _(p: Proof) -> None:
        with p.proving((Count(items, tempted) >= coalition).implies(p.goal)):
            members = pick_subset(p, tempted, coalition, [])
            count, start = Count(items, members), len(p.facts)
            one = sums.one_counted(p, items, members)
            p.termwise(Sum(items, size, where=members) <= mark * count, [])
            p.termwise(Sum(items, weight, where=members) > lightest * count, [], points=[one])
            p.multiply(count - coalition, mark)
            p.multiply(count - coalition, lightest)
            marks = as_set(p, members, weight, counted=True)
            p.have(p.goal, [*p.facts[start:], p.fact(games.unblocked).at(marks)], at=[one])

    return new


few_tempted = _few_tempted("game/rare/coalition", GENERAL)
few_tempted_under_a_limit = _few_tempted("game/limit/coalition", LIMITED, most_items >= coalition)
