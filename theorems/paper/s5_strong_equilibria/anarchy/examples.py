"""The small games that open section 5 and section 5.1."""

from typing import Any

from ..... import model
from .....checks import And, ByCases, ForAll, ForAllMaps, Proof, Q, Term, claim
from .....model import Game, Packing
from ....library.equilibria.costs import cost_under
from ....library.equilibria.greedy import is_greedy_run, strong_iff_unblocked, unblocked
from ....library.game import (
    UNIT,
    A,
    Outcome,
    Placement,
    count_under,
    fits_in,
    is_nash,
    is_strictly_pareto_optimal,
    is_strong,
    items,
    load_under,
    n,
)
from ....library.packings.concrete import by_evaluation, listed, packing_values, restated
from ...s2_existence.optimal_packings import is_optimal, optimal_is_pareto
from .next_fit import NFI, is_next_fit, smallest_first

J1_BINS = [["0.55"], ["0.56"], ["0.34", "0.35"]]
J2_BINS = [["0.52", "0.24", "0.23"], ["0.54", "0.22", "0.21"]]
J1, J2 = packing_values(*J1_BINS), packing_values(*J2_BINS)
_paired = listed([0, 1, 0, 1])


def _all_pay(place: Placement, share: Term) -> Term:
    return ForAll(items, lambda i: cost_under(place, i) == share)


claim(
    "5/examples/J1-costs",
    """In J₁ the items pay 1, 1, 1/2 and 1/2, and 1/2 each once large and small items are paired.
    No packing has a bin of three items.""",
    then=restated(
        "costs_in_J₁",
        And(
            *[
                cost_under(A.bin, i) == cost
                for i, cost in enumerate(map(Q, ["1", "1", "1/2", "1/2"]))
            ],
            fits_in(_paired, 2),
            _all_pay(_paired, Q(1, 2)),
            ForAllMaps(
                n,
                n,
                lambda f: fits_in(f, n).implies(ForAll(items, lambda b: count_under(f, b) <= 2)),
            ),
        ),
        J1 | UNIT.values,
    ),
).proof(by_evaluation)

strong_not_pareto = claim(
    "5/examples/J1",
    "J₁: {0.55}, {0.56}, {0.34, 0.35} is a strong equilibrium, but not strictly Pareto optimal.",
    then=restated("J₁_is_nash_and_strong", is_nash & is_strong, J1)
    & ~restated("J₁_is_strictly_pareto_optimal", is_strictly_pareto_optimal, J1),
)


def show_dominated(p: Proof, values: dict[Any, Any], better: Placement) -> None:
    """This packing is cheaper for some item, and dearer for none."""
    optimal = restated("is_strictly_pareto_optimal", is_strictly_pareto_optimal, values)
    with p.proving(optimal.implies(~optimal)):
        p.have(p.goal, [p.fact(optimal).at(better)])


@strong_not_pareto.proof
def _(p: Proof) -> None:
    show_dominated(p, J1, _paired)
    p.evaluate(restated("no_set_blocks_J₁", unblocked, J1))
    p.use(strong_iff_unblocked, J1)


pareto_not_strong = claim(
    "5/examples/J2",
    """J₂: {0.52, 0.24, 0.23}, {0.54, 0.22, 0.21} is optimal, a Nash equilibrium and strictly Pareto
    optimal, and every item pays 1/3. It is not a strong equilibrium.""",
    then=restated(
        "J₂_is_an_optimal_SPO_NE",
        And(is_nash, is_optimal, is_strictly_pareto_optimal, _all_pay(A.bin, Q(1, 3))),
        J2 | UNIT.values,
    )
    & ~restated("J₂_is_strong", is_strong, J2),
)


@pareto_not_strong.proof
def _(p: Proof) -> None:
    p.use(optimal_is_pareto, J2 | UNIT.values)
    p.evaluate(restated("no_set_blocks_J₂", unblocked, J2))
    p.use(strong_iff_unblocked, J2)


_small_together = listed([0, 2, 2, 1, 2, 2])

claim(
    "5/examples/J2-costs",
    """In J₂ the four small items fit in a new bin, where each pays 1/4. Neither large item fits in
    a bin with the other, or with more than two small ones.""",
    then=restated(
        "costs_in_J₂",
        And(
            fits_in(_small_together, 3),
            *[cost_under(_small_together, Q(i)) == Q(1, 4) for i in (1, 2, 4, 5)],
            ForAllMaps(
                n,
                2,
                lambda f: And(
                    *[
                        (load_under(f, f(i)) <= 1).implies(
                            (f(0) != f(3)) & (count_under(f, f(i)) <= 3)
                        )
                        for i in (0, 3)
                    ]
                ),
            ),
        ),
        J2 | UNIT.values,
    ),
).proof(by_evaluation)

_J2_ITEMS = {key: value for key, value in J2.items() if key is not A.bin}
_two_bins = restated("A_packs_J₂_in_two_bins", A.is_packing, _J2_ITEMS)

no_optimal_strong = claim(
    "5/examples/J2-optima",
    "No packing of J₂ in two bins is a strong equilibrium.",
    given=[_two_bins],
    then=~restated("A_is_strong_in_J₂", is_strong, _J2_ITEMS),
)


@no_optimal_strong.proof
def _(p: Proof) -> None:
    blocked = ForAllMaps(n, 2, lambda f: fits_in(f, 2).implies(~_unit(f, 2).unblocked))
    p.evaluate(restated("each_is_blocked", blocked, _J2_ITEMS))
    p.have(p.goal, [p.last.at(A.bin), p.use(strong_iff_unblocked, _J2_ITEMS), _two_bins])


def _unit(place: Placement, bins: int) -> Outcome:
    return Outcome(place, bins, lambda i: 1)


def _in_two_pairs(f: Placement) -> Term:
    return (count_under(f, 0) == 2) & (count_under(f, 1) == 2)


CLOSE_SIZES = ["0.34", "0.35", "0.36", "0.37"]

claim(
    "5/examples/three-outputs",
    """GSC can pair the items 0.34, 0.35, 0.36 and 0.37 in any of the three ways, and do nothing
    else. NFI pairs the first two.""",
    then=restated(
        "runs_on_four_close_sizes",
        ForAllMaps(
            n,
            n,
            lambda f: And(
                (fits_in(f, n) & _unit(f, 4).greedy).iff(_in_two_pairs(f)),
                _in_two_pairs(f).implies(smallest_first(f).iff((f(0) == 0) & (f(1) == 0))),
            ),
        ),
        packing_values(CLOSE_SIZES),
    ),
).proof(by_evaluation)

_mixed = packing_values(*[["0.4", "0.6"]] * 2) | {NFI.bin: listed([0, 1, 0, 2]), NFI.m: 3}

claim(
    "5/examples/fewer-than-NFI",
    "For two items of 0.4 and two of 0.6, NFI uses three bins, and another run of GSC uses two.",
    then=restated("runs_in_two_and_three_bins", is_greedy_run & is_next_fit, _mixed),
).proof(by_evaluation)


def _verdicts(bins: list[list[str]]) -> list[bool]:
    kinds: list[model.Kind] = ["strong", "strict_pareto"]
    return [model.is_equilibrium(Packing.of(bins), kind) for kind in kinds]


def _bin_counts(sizes: list[str]) -> tuple[list[int], int]:
    """Of every output of GSC, and of NFI."""
    runs = sorted(run.bin_count for run in model.greedy_set_cover_runs(Game.of(sizes)))
    return runs, model.next_fit_increasing(Game.of(sizes)).bin_count


claim(
    "5/examples/in-the-model",
    "The model decides the four examples in the same way.",
    by=ByCases(
        lambda: [
            (_verdicts(J1_BINS), [True, False]),
            (_verdicts(J2_BINS), [False, True]),
            (_bin_counts(CLOSE_SIZES), ([2, 2, 2], 2)),
            (_bin_counts(["0.4", "0.6"] * 2), ([2, 3], 3)),
        ],
        "the four examples",
        lambda case: case[0] == case[1],
    ),
)
