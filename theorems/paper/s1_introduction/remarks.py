"""Remarks of the introduction. Its implications between equilibria are in existence/."""

from ....checks import Erratum, Example, ForAll, Proof, Q, Real, claim, refuted
from ...library.equilibria.costs import cost_under, own_weight
from ...library.game import GENERAL, A, bin_weight, item, items, n, size, weight
from ...library.sequences.limits import THETA_INFINITY
from ...library.small_games import WEIGHTED_PACKINGS

_pair = Example({n: 2, size: ["1/2", "1/2"], A.m: 1, A.bin: [0, 0], item: 0})
_pays_its_weight = cost_under(A.bin, item) >= weight(item)
_own = bin_weight(A.bin(item))

light_items = claim(
    "1/cost-at-least-weight",
    "If no weight exceeds the size, as with proportional weights, no cost is below the weight.",
    given=[GENERAL.is_packing, ForAll(items, lambda i: weight(i) <= size(i)), items.has(item)],
    then=_pays_its_weight,
    examples=[_pair | {weight: ["1/2", "1/2"]}],
)


@light_items.proof
def _(p: Proof) -> None:
    p.termwise(_own <= A.load(A.bin(item)))
    p.algebra(p.goal, [p.note(own_weight), p.have(_own <= 1)])


refuted(
    "1/cost-at-least-weight-as-printed",
    "The cost of an item is at least its weight.",
    given=[GENERAL.is_packing, items.has(item)],
    then=_pays_its_weight,
    witness=_pair | {weight: [1, 1]},
    over=WEIGHTED_PACKINGS,
    erratum=Erratum(
        "false",
        "The cost of an item cannot be smaller than its weight.",
        "Two items of weight 1 in one bin pay 1/2 each. It holds for proportional weights, and "
        "nothing later relies on it.",
        light_items.id,
    ),
)

at_most_one = claim(
    "1/empty-bin-never-helps",
    "No item pays more than 1, which is what it would pay in an empty bin.",
    given=[GENERAL.is_packing, items.has(item)],
    then=(cost_under(A.bin, item) <= 1) & (weight(item) / weight(item) == 1),
    over=WEIGHTED_PACKINGS,
)


@at_most_one.proof
def _(p: Proof) -> None:
    p.have(1 / _own > 0, [p.use(own_weight)])


_common = Real("w₀")

equal_weights = claim(
    "1/equal-weights",
    "If all weights are equal, an item of a k-bin pays 1/k, as it does with unit weights.",
    given=[_common > 0, ForAll(items, lambda i: weight(i) == _common), items.has(item)],
    then=cost_under(A.bin, item) == 1 / A.count(A.bin(item)),
    examples=[_pair | {weight: [3, 3], _common: 3}],
)


@equal_weights.proof
def _(p: Proof) -> None:
    count = A.count(A.bin(item))
    p.termwise(count >= 1, [], points=[item])
    p.termwise(_own == _common * count)
    p.algebra(p.goal)


refuted(
    "1/SPoS-for-SPoA",
    "The number that bounds the strong price of stability Θ∞ in 5/Theta/digits reaches 1.69103.",
    then=THETA_INFINITY.high >= Q("1.69103"),
    erratum=Erratum(
        "typo",
        "With unit weights the SPoS is about 1.69103, the ratio of NFI.",
        "That is the SPoA. The next sentence gives the SPoS.",
        "5.2",
    ),
)
