"""Why Theorem 5.6 fails with w as printed: on some inputs STEPS reduces hardly any weight."""

from functools import partial

from ......checks import And, Count, ForAll, If, Proof, Q, Sum, Term, claim
from ......model import Packing
from .....library.counting import sums
from .....library.game import OPT, A, b, items
from .....library.packings import bins
from .....library.sequences.limits import T_INFINITY, THETA_INFINITY
from ..limits import TERMS
from ..optimal_bins.leftovers import optimal_run
from ..optimal_bins.profile import weight
from ..optimal_bins.tight_bins import any_bin
from ..packed_bins.special_bins import few_special
from ..reductions import next_fit_items, weighed_run
from ..samples import filled, just_above, printed_run
from ..steps import MIXES, by_next_fit, in_class, listed_in, mixes, step, steps_known
from ..weights import repaired, special, w, w_prime

HEAVY = filled(just_above(2, 4, 9, 9))
COPIES = 10**7

# Every mixing step needs an item of one of these classes.
_NEEDED = (2, 4, 5, 6, 7)
_unmixable = ForAll(items, lambda i: And(*[~in_class(i, k) for k in _NEEDED]))
_EXAMPLES = [printed_run(Packing.of([HEAVY]))]

no_mixing = claim(
    "5.6/proof/no-mixing",
    "If no item is of I(2), I(4), I(5), I(6) or I(7), STEPS packs every bin by NFI.",
    given=[*weighed_run, _unmixable, A.bins.has(b)],
    then=by_next_fit(b),
    examples=[each | {b: 0} for each in _EXAMPLES],
)


@no_mixing.proof
def _(p: Proof) -> None:
    for number, mix in MIXES.items():
        missing = mix.small if mix.small.k in _NEEDED else mix.large
        none = p.termwise(listed_in(missing, b) <= 0, [_unmixable])
        p.have(step(b) != number, [none, p.fact(mixes[number]).at(b)])
    p.note(p.fact(steps_known).at(b))


little_lost = claim(
    "5.6/proof/little-lost",
    "Then only the special bins lose weight: the total w′ is at least the total w less 19.",
    given=[*weighed_run, _unmixable],
    then=Sum(items, w_prime) >= Sum(items, w) - 19,
    examples=_EXAMPLES,
)


def _lost(c: Term) -> Term:
    return A.total(w, c) - A.total(w_prime, c)


@little_lost.proof
def _(p: Proof) -> None:
    with (each := p.proving(ForAll(A.bins, lambda c: _lost(c) <= If(special(c), Q("1.7"), 0)))) as (
        c,
    ):
        kept = [next_fit_items(x=items), no_mixing(B=c)]
        p.termwise(special(c).implies(A.total(w_prime, c) >= 0), kept)
        p.termwise((~special(c)).implies(_lost(c) <= 0), kept)
        p.note(any_bin({OPT.bin: A.bin, OPT.m: A.m}, B=c, T=Q("1.7")), T_INFINITY.enclosed(j=TERMS))
    full, reduced = (Sum(A.bins, partial(A.total, x)) for x in (w, w_prime))
    p.termwise(full - reduced <= Q("1.7") * Count(A.bins, special), [each])
    p.note(bins.by_bins({bins.value: w}), bins.by_bins({bins.value: w_prime}), few_special)


_LEAST, _total = Q("1.61188"), Sum(items, w_prime)
_all_heavy = ForAll(OPT.bins, lambda c: weight(c) >= _LEAST)

too_heavy = claim(
    "5.6/printed-weights-in-every-run",
    """With w as printed, let each bin of OPT have w ≥ 1.61188 and no item of I(2) or I(4) to I(7),
    like the bin that refutes Lemma 5.18. Every run of STEPS has a total w′ of at least
    1.61188·m* − 19. From m* = 10⁷ on, that is above Θ∞·m* + 6.""",
    given=[*optimal_run, ~repaired, _unmixable, _all_heavy],
    then=(_total >= _LEAST * OPT.m - 19)
    & (OPT.m >= COPIES).implies(_total > THETA_INFINITY.high * OPT.m + 6),
    examples=_EXAMPLES,
)


@too_heavy.proof
def _(p: Proof) -> None:
    p.termwise(Sum(OPT.bins, weight) >= _LEAST * Sum(OPT.bins, lambda c: 1), [_all_heavy])
    p.note(sums.ones(a=0, z=OPT.m), bins.by_bins(OPT.for_A, {bins.value: w}), little_lost)
