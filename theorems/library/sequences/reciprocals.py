"""The sums of 1/tᵢ, 1/τᵢ and 1/νᵢ: the loads of the greedy bins."""

from ....checks import Claim, ForAll, Proof, Q, Range, Term, Value, claim
from .recurrence import INDICES, NU, TAU, Recurrence, T, i, j, tau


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
        with p.proving(ForAll(Range(first, j + 1), closed_form), induction=True) as (k,):
            p.have(closed_form(Q(first)), [])
            p.unfold(sequence.reciprocals(k))
            p.note(p.induction_hypothesis.at(k - 1))
            p.use(sequence.split, {i: k})
        p.note(p.last.at(j))
        p.use(sequence.large, {i: j + 1})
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
        rest = x(j + 1) - 1
        p.use(partial)
        p.use(sequence.large, {i: j + 1})
        p.multiply(rest, 1 / rest)
        p.multiply(j + 1, 1 / (j + 1))
        p.multiply(1 / rest, 1 / (j + 1))
        p.multiply(rest - j - 1, 1 / rest / (j + 1))
        p.multiply(rest / rest - 1, 1 / (j + 1))
        p.multiply((j + 1) / (j + 1) - 1, 1 / rest)
        sequence.use_large(p, j)

    return partial, converges


t_reciprocals, _ = _reciprocal_sums(T, 1, "1")
tau_reciprocals, _ = _reciprocal_sums(TAU, 1 - 1 / tau(3), "1 − 1/τ(3)")
nu_reciprocals, _ = _reciprocal_sums(NU, Q(1, 8), "1/8")
