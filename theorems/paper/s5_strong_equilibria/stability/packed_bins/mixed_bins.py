"""Lemma 5.4: the bins of the mixing steps."""

from ......checks import Proof, claim, total
from .....library.game import A, b, items
from ..reductions import mixed_items, mixed_weight, weighed_run
from ..samples import RUNS
from ..steps import MIXES, by_next_fit, listed_in, mixes, step, steps_known
from ..weights import w_prime

mixed_bins = claim(
    "5.4",
    "Every bin packed in step 2, 4, 6, 7, 9, 11, 13, 15 or 17 has the weight w′ = 1.",
    given=[*weighed_run, A.bins.has(b), ~by_next_fit(b)],
    then=A.total(w_prime, b) == 1,
    over=RUNS,
)


@mixed_bins.proof
def _(p: Proof) -> None:
    for number, mix in MIXES.items():
        by_lists = total(
            mixed_weight(number, x.k) * listed_in(x, b) for x in (mix.small, mix.large)
        )
        with p.proving((step(b) == number).implies(p.goal)):
            added = p.termwise(A.total(w_prime, b) == by_lists, [mixed_items[number](x=items)])
            p.have(p.goal, [added, p.fact(mixes[number]).at(b)])
    p.note(p.fact(steps_known).at(b))
