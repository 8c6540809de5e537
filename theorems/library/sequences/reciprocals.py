"""The sums of 1/tᵢ, 1/τᵢ and 1/νᵢ: the loads of the greedy bins."""

from ....checks import Claim, Proof, Q, Term, Value, claim
from .recurrence import INDICES, NU, TAU, Recurrence, T, j, tau

__all__ = ["nu_reciprocals", "t_reciprocals", "tau_reciprocals"]


def _reciprocal_sums(sequence: Recurrence, limit: Value, shown: str) -> tuple[Claim, Claim]:
    x, name, first = sequence.x, sequence.name, sequence.start - 1

    def closed_form(last: Term) -> Term:
        return sequence.reciprocals(last) == limit - 1 / (x(last + 1) - 1)

    partial = claim(
        f"{sequence.prefix}/reciprocals",
        f"1/{name}(1) + … + 1/{name}(j) = {shown} − 1/({name}(j + 1) − 1) for j ≥ {first}.",
        given=[j >= first],
        then=closed_form(j),
        over=INDICES,
    )

    @partial.proof
    def _(p: Proof) -> None:
        with p.inducting(closed_form, first, j) as (k,):
            p.have(closed_form(Q(first)), [])
            p.note(sequence.split(i=k))
        p.note(sequence.large(i=j + 1))
        sequence.use_large(p, j)

    converges = claim(
        f"{sequence.prefix}/reciprocals-limit",
        f"All 1/{name}(i) add up to {shown}: the first j fall short by at most 1/(j + 1).",
        given=[j >= first],
        then=(limit - 1 / (j + 1) <= sequence.reciprocals(j)) & (sequence.reciprocals(j) < limit),
        over=INDICES,
    )

    @converges.proof
    def _(p: Proof) -> None:
        p.algebra(p.goal, [partial, sequence.large(i=j + 1)])
        sequence.use_large(p, j)

    return partial, converges


t_reciprocals, _ = _reciprocal_sums(T, 1, "1")
tau_reciprocals, _ = _reciprocal_sums(TAU, 1 - 1 / tau(3), "1 − 1/τ(3)")
nu_reciprocals, _ = _reciprocal_sums(NU, Q(1, 8), "1/8")
