"""The lower bound of Theorem 5.2, and Theorem 5.3."""

from collections.abc import Callable

from ..... import model
from .....checks import (
    And,
    ByCases,
    Claim,
    Example,
    Proof,
    Scenario,
    Term,
    claim,
    in_parts,
    value_of,
)
from ....library.game import A
from ....library.item_types.building import copies, opt_is_optimal
from ....library.item_types.kinds import kind_size
from ....library.item_types.tables import Construction
from ....library.sequences.limits import Reciprocals
from ....library.sequences.recurrence import TAU, j, tau
from .constructions import anarchy_packings, model_example, stability_packings
from .greedy_inputs import (
    bins_by_kind,
    counted,
    each_kind_alone,
    equilibrium,
    has_optimum,
    is_strong_equilibrium,
    of_input,
    of_packings,
    only_equilibrium,
    sizes_far_apart,
)
from .printed_steps import one_replaced
from .sequence_inputs import T_INPUT, TAU_INPUT, SequenceInput, epsilon


def _smallest(
    input_: SequenceInput, sizes: int, packings: Callable[[int], Construction]
) -> Scenario:
    strong = [input_.of(about(is_strong_equilibrium)) for about in (of_packings, of_input)]

    optimal = [input_.of(of_packings(opt_is_optimal))]

    def samples() -> list[Example]:
        return [model_example(packings(sizes), strong, optimal) | input_.example(sizes)]

    return Scenario(
        f"inputs of {input_.series.name}({sizes})", samples, invariants=strong + optimal
    )


def _many_bins(input_: SequenceInput) -> Term:
    return A.m == copies * input_.optimum * input_.series.partial(j)


def _count_bins(p: Proof, input_: SequenceInput, about: Callable[[Term], Term]) -> None:
    """End a proof in which the number of bins is known as a sum over the kinds."""
    same = input_.of(bins_by_kind) == input_.optimum * input_.series.partial(j)
    p.algebra(input_.of(about(_many_bins(input_))), [input_.of(about(counted)), same])


def _equilibria(id: str, words: str, input_: SequenceInput, over: Scenario) -> Claim:
    stated = claim(
        id,
        words,
        given=[*input_.given, copies >= 1],
        then=input_.of(of_packings(And(_many_bins(input_), has_optimum, is_strong_equilibrium))),
        over=over,
    )

    @stated.proof
    def _(p: Proof) -> None:
        with p.proving(p.goal):
            p.note(input_.greedy, equilibrium(input_.values))
            _count_bins(p, input_, of_packings)
        input_.use_divisors(p)

    return stated


_T_SAMPLE = _smallest(T_INPUT, 3, anarchy_packings)
_TAU_SAMPLE = _smallest(TAU_INPUT, 4, stability_packings)

spoa_lower_bound = _equilibria(
    "5.2/lower-bound",
    """The SPoA is at least T∞. For j ≥ 1, 0 < ε < 1/((j + 1)·t(j + 1)) and a positive multiple N of
    t(j) − 1, take N items of each size 1/t(i) + ε with i ≤ j. The optimum is N, and some strong
    equilibrium has N·T(j) bins.""",
    T_INPUT,
    _T_SAMPLE,
)

spos_lower_bound = in_parts(
    "5.3",
    """The SPoS is at least Θ∞: for every j ≥ 4 there are arbitrarily large inputs whose only strong
    equilibrium has Θ(j) times the optimal number of bins.""",
)

spos_packings = _equilibria(
    "5.3/packings",
    """For j ≥ 4, 0 < ε < 1/((j + 1)·τ(j + 1)) and a positive multiple N of 2(τ(j) − 1), take N
    items of each size 1/τ(i) + ε with i ≤ j, but 2N for i = 3. The optimum is N, and some strong
    equilibrium has N·Θ(j) bins.""",
    TAU_INPUT,
    _TAU_SAMPLE,
)

only_strong = claim(
    "5.3/unique",
    """Every strong equilibrium of that input has N·Θ(j) bins, and each item of size 1/τ(i) + ε is
    in a bin of τ(i) − 1 such items and no other.""",
    given=[*TAU_INPUT.given, copies >= 1, TAU_INPUT.of(of_input(is_strong_equilibrium))],
    then=TAU_INPUT.of(of_input(And(_many_bins(TAU_INPUT), each_kind_alone))),
    over=_TAU_SAMPLE,
)


@only_strong.proof
def _(p: Proof) -> None:
    sized = p.fact(TAU_INPUT.sized)
    with p.proving(p.goal):
        with p.proving(TAU_INPUT.of(sizes_far_apart), []) as (u, v):
            order = [TAU.large(i=v + 1), TAU.increasing(i=v + 1, j=u + 1 - 1)]
            p.algebra(1 / tau(v + 1) >= 1 / tau(u + 1 - 1), order)
            p.multiply(kind_size(u) - 1 / tau(u + 1) - epsilon, tau(u + 1) - 2)
            p.note(sized.at(u), sized.at(v), one_replaced(j=u + 1))
        p.note(TAU_INPUT.greedy, only_equilibrium(TAU_INPUT.values))
        _count_bins(p, TAU_INPUT, of_input)
    TAU_INPUT.use_divisors(p)


def _in_the_model(id: str, series: Reciprocals, packings: Callable[[int], Construction]) -> None:
    def agrees(sizes: int) -> bool:
        construction = packings(sizes)
        game = construction.optimum.game
        return (
            construction.equilibrium == model.next_fit_increasing(game)
            and model.blocking_coalition(construction.equilibrium) is None
            and construction.ratio == value_of(series.partial(sizes))
        )

    claim(
        id,
        f"In the model NFI gives this packing, it is strong, and the ratio is {series.name}(j).",
        by=ByCases(lambda: range(4, 8), "4 ≤ j ≤ 7, with the least N", agrees),
    )


_in_the_model("5.2/proof/in-the-model", T_INPUT.series, anarchy_packings)
_in_the_model("5.3/proof/in-the-model", TAU_INPUT.series, stability_packings)
