"""The numbers of items and bins that are printed in the proof of Theorem 4.1, for every r."""

from collections.abc import Callable
from fractions import Fraction

from .....checks import (
    And,
    Bounds,
    Erratum,
    Example,
    ForAll,
    Function,
    Int,
    Proof,
    Q,
    Range,
    Real,
    Sum,
    Term,
    Value,
    chain,
    claim,
    define,
    printed_steps,
)
from ....library.counting import sums
from ....library.counting.telescoping import (
    factor,
    middle,
    potential,
    product,
    split_product,
    telescoping,
)
from ....library.item_types.building import copies
from ....library.sequences.recurrence import T, i, j, t

r = Int("r")
_EXAMPLES = [Example({copies: 2, i: index, r: 4}) for index in (2, 3, 4)]


def _pi_of(x: Term) -> Term:
    return x * (x - 1) * (x - 2) + 2


@define("π", int)
def pi(i: Term) -> Term:
    return _pi_of(t(i))


@define("Δ", int)
def capital_delta(i: Term) -> Term:
    return copies * product(t, 1, i) * product(pi, i, r + 1) * (t(r) - 1)


def _common(i: Term) -> Term:
    return copies * product(t, 1, i) * product(pi, i + 1, r + 1)


@define("n", int)
def n(i: Term) -> Term:
    return _common(i) * (t(r) - 1)


@define("λ", int)
def weight(i: Term) -> Term:
    return product(t, 2, i) / product(pi, 2, i)


def ratio(classes: Value) -> Term:
    """The printed ratio between the numbers of bins, with μᵢ = λᵢ/πᵢ."""
    return 1 + Sum(
        Range(2, classes + 1), lambda i: weight(i) / (t(i) - 1) + weight(i) / pi(i) * (t(i) - 2)
    )


def _split(p: Proof, of: Callable[[Term], Term], low: Value, cut: Value, high: Value) -> None:
    p.use(split_product, {factor: of, sums.start: low, middle: cut, sums.stop: high})


multiples = claim(
    "4.1/proof/multiples",
    "For 2 ≤ i ≤ r, Δᵢ = nᵢπᵢ and Δᵢ₊₁ = nᵢtᵢ, where nᵢ is an integer divisible by tᵢ − 1.",
    given=[i >= 2, i <= r],
    then=And(
        capital_delta(i) == n(i) * pi(i),
        capital_delta(i + 1) == n(i) * t(i),
        n(i) == (t(i) - 1) * _common(i) * T.product(i, r),
    ),
    examples=_EXAMPLES,
    erratum=Erratum(
        "typo",
        printed="The numbers of items of class i are given for 2 ≤ r.",
        correct="They are for 2 ≤ i ≤ r.",
    ),
)


@multiples.proof
def _(p: Proof) -> None:
    spelled = i + 1 + -1
    steps = [p.unfold(product(pi, i, i + 1)), p.unfold(product(pi, i, spelled))]
    p.algebra(product(pi, i, i + 1) == pi(i), steps)
    p.algebra(product(t, 1, i + 1) == product(t, 1, i) * t(i), [p.unfold(product(t, 1, i + 1))])
    _split(p, pi, i, i + 1, r + 1)
    p.note(T.divisible({j: r}))
    p.algebra(p.goal)


weights = claim(
    "4.1/proof/lambda",
    "Δᵢ is to Δ₂ as the product of the tⱼ is to that of the πⱼ, over 2 ≤ j < i.",
    given=[i >= 2, i <= r + 1],
    then=capital_delta(i) * product(pi, 2, i) == capital_delta(2) * product(t, 2, i),
    examples=_EXAMPLES,
)


@weights.proof
def _(p: Proof) -> None:
    _split(p, t, 1, 2, i)
    _split(p, pi, 2, i, r + 1)
    p.algebra(p.goal)


def _optimal_bins(j: Term) -> Term:
    return n(j) * (pi(j) - t(j) ** 2 + t(j)) + n(j) * (t(j) ** 2 - 2 * t(j))


_later = Range(i + 1, r + 1)

later_bins = claim(
    "4.1/proof/optimal-bins-counted",
    """The optimal bins of the classes after i, with the nᵣtᵣ last ones, number Δᵢ₊₁. So there are
    Δ₂ in all, and as many hold an item of size aᵢ³ as there are such items.""",
    given=[i >= 1, i <= r, r >= 2],
    then=Sum(_later, _optimal_bins) + n(r) * t(r) == capital_delta(i + 1),
    examples=_EXAMPLES,
)


@later_bins.proof
def _(p: Proof) -> None:
    each = ForAll(_later, lambda j: _optimal_bins(j) == capital_delta(j) - capital_delta(j + 1))
    with p.proving(each) as (k,):
        p.note(multiples(i=k))
    p.note(telescoping(sums.over(_later), {sums.f: _optimal_bins, potential: capital_delta}))
    p.note(multiples(i=r))


delta = Function("δ", int, returns=Fraction)


def _third_size(j: Term) -> Term:
    return 1 / t(j) + (t(j) - 1) ** 2 * delta(j) - (t(j - 1) - 1) ** 2 * delta(j - 1)


def _free_before(j: Term) -> Term:
    return 1 / (t(j) - 1) - (t(j - 1) - 1) ** 2 * delta(j - 1)


_classes = Range(2, i)

shared_load = claim(
    "4.1/proof/telescoping",
    """Whatever the δⱼ, the sizes a₁ and aⱼ³ for 2 ≤ j < i add up to
    1 − 1/(tᵢ − 1) + (tᵢ₋₁ − 1)²δᵢ₋₁.""",
    given=[i >= 2],
    then=1 / t(1) + delta(1) + Sum(_classes, _third_size) == 1 - _free_before(i),
    examples=[Example({i: 4, delta: [0, "1/999", "1/99", "1/9"]})],
)


@shared_load.proof
def _(p: Proof) -> None:
    each = ForAll(_classes, lambda j: _third_size(j) == _free_before(j) - _free_before(j + 1))
    p.algebra(each, lambda k: [T.split(i=k)])
    p.note(telescoping(sums.over(_classes), {sums.f: _third_size, potential: _free_before}))
    p.note(T.large, T.large(i=_classes))


x, own, first, share = Real("t_i"), Real("Δ_i"), Real("Δ_2"), Real("λ_i")
_CLASS = Bounds([share, own, first, x], [first > 0, x >= 3, share == own / first])
_pi, _many = _pi_of(x), _pi_of(x) - x**2 + x

for _name, _formula in {
    "pi": And(_pi == x**3 - 3 * x**2 + 2 * x + 2, _pi >= 2 * (x + 1), _pi >= x**2 - x + 2),
    "mu": share / _pi == share * x / _pi / x,
    "all-items-packed": And(_many / (x**2 - 2 * x - 1) == x - 2, x * (x - 2) == x**2 - 2 * x),
    "bins-of-a-class": chain(
        own / _pi * (_many / (x - 1) + x + (x - 2)) / first,
        "=",
        share / _pi * (_pi / (x - 1) + x - 2),
        "=",
        share / (x - 1) + share / _pi * (x - 2),
    ),
}.items():
    _CLASS.prove(
        claim(
            f"4.1/proof/{_name}",
            f"A calculation printed with 4.1, for every class: {_name.replace('-', ' ')}.",
            given=_CLASS.given,
            then=_formula,
            examples=[Example({x: 3, own: 5, first: 5, share: 1})],
        )
    )

printed_steps(
    "4.1",
    {
        "ratio-for-three": chain(ratio(3), "=", Q(2877, 1696), "≈", "1.6963443"),
        "ratio-for-four": chain(ratio(4), "=", Q(213073981, 125585408), "≈", "1.696646"),
        "ratio-for-five": chain(0, "<", ratio(5) - ratio(4), "<", "0.000000004"),
    },
)
