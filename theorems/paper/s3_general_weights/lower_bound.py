"""Claim 3.3, and Theorem 3.1 from below."""

from ....checks import (
    And,
    Count,
    Fact,
    ForAll,
    Proof,
    Q,
    Substitution,
    Term,
    Value,
    claim,
    in_parts,
)
from ...library.counting.subsets import few_large, limit
from ...library.equilibria import coalitions
from ...library.equilibria.costs import cheaper_is_heavier, cost_under, other, own_weight
from ...library.equilibria.implications import strong_is_nash, strong_is_weak
from ...library.game import GENERAL, OPT, A, Outcome, b, item, items, load_under, size, weight
from ...library.packings.concrete import restated
from ...library.packings.first_fit import RATIO
from ...library.packings.renumbering import same_bins
from ...library.packings.size_classes import member
from .arithmetic import quotient, shrunk
from .built import WITH_SETS
from .construction import (
    EXPLICIT,
    EXPLICIT_A,
    a_item,
    b_item,
    c_item,
    delta,
    ell,
    epsilon,
    excess,
    in_construction,
    layout_of_A,
    layout_of_OPT,
    small_excess,
    small_numbers,
    with_optimum,
)
from .layout import compared, divided, each_bin, each_item, is_packed, no_room
from .only_choice import (
    are_kept,
    beside,
    forced_is_best,
    forced_is_unique,
    is_bin,
    is_rival,
    no_rivals,
    omega,
    outweighs_rivals,
)
from .optimum import few_bins

in_parts("3.3", "For every ℓ, each bin of A is the only heaviest bin among the items left for it.")

only_heaviest = claim(
    "3.3/only-heaviest-bin",
    "A set from bin B and later bins that fits in a bin, and weighs as much as B or more, is B.",
    given=[*in_construction, A.bins.has(b), *is_rival(member, b)],
    then=is_bin(member, b),
    over=WITH_SETS,
)


@only_heaviest.proof
def _(p: Proof) -> None:
    heavy, available = shrunk(1, b + 1), p.fact(is_rival(member, b)[0])
    known = [p.note(each_bin, is_packed), compared(p, 1, 0, b + 1), available]
    alike = ForAll(items, lambda i: weight(i) == heavy, A.holds(b))
    p.have(alike, lambda x: [each_item({item: x})])

    def is_light_and_large(i: Term) -> Term:
        return (3 * weight(i) <= heavy) & (A.load(b) + size(i) > 1)

    with p.proving(ForAll(items, is_light_and_large, lambda i: A.bin(i) > b), []) as (x,):
        p.note(each_item({item: x}), no_room({item: x}), compared(p, 1, b + 1, A.bin(x) + 1))

    # The items left are so large that at most one more than in B fits in a bin.
    def at_most(most: int, first: Value) -> Fact:
        with p.proving((b >= first).implies(Count(items, member) <= most)):
            large = ForAll(items, lambda i: (most + 1) * size(i) > 1, where=member)
            p.have(large, lambda x: [each_item({item: x}), available.at(x)])
            p.have(p.goal, [large, few_large({limit: most})])
        return p.last

    known += [at_most(6, 0), at_most(3, 2 * ell), at_most(1, 7 * ell)]
    p.have(p.goal, [*known, outweighs_rivals({omega: heavy})])


bin_survives = claim(
    "3.3/bin-survives",
    """Let another packing have the bins of A before B, and let an item of B be in a valid bin
    there and pay no more than in A. Then that item's bin is B.""",
    given=[
        *in_construction,
        items.has(item),
        are_kept(other, A.bin(item)),
        load_under(other, other(item)) <= 1,
        cost_under(other, item) <= cost_under(A.bin, item),
    ],
    then=is_bin(beside(other, item), A.bin(item)),
    over=WITH_SETS,
)


@bin_survives.proof
def _(p: Proof) -> None:
    known = p.note(is_packed, cheaper_is_heavier, own_weight, own_weight({A.bin: other}))
    rival = p.have(is_rival(beside(other, item), A.bin(item))[0], [are_kept(other, A.bin(item))])
    p.have(p.goal, [known, rival, only_heaviest({member: beside(other, item), b: A.bin(item)})])


is_defined = claim(
    "3/construction/defined",
    "For every ℓ, explicit functions of the items' numbers give this game and these two packings.",
    given=[ell >= 1],
    then=restated("explicit_layout", And(*layout_of_A, *layout_of_OPT), EXPLICIT),
)


@is_defined.proof
def _(p: Proof) -> None:
    for layout in (layout_of_A, layout_of_OPT):
        for kind, row in enumerate(layout):
            with p.proving(restated("row", row, EXPLICIT), []) as at:
                entry = (a_item, b_item, c_item)[kind](*at[::-1])
                tens, q = divided(p, entry.number, 10), quotient(entry.number, 10)
                if len(at) == 2:
                    p.have(q <= kind * ell + at[0] - 1, [tens])
                    p.have(q >= kind * ell + at[0] - 1, [tens])


_allowed = [ell >= 2, small_numbers, small_excess]


def _use_construction(p: Proof) -> list[Fact]:
    """That the explicit packing A is valid, and that none of its bins has a rival."""
    known = p.have(restated("is_defined", And(*with_optimum), EXPLICIT), [is_defined, small_excess])
    with p.proving(restated("no_rivals", no_rivals, EXPLICIT), [known], depth=2) as (c, S):
        p.note(only_heaviest(EXPLICIT_A, {b: c, member: lambda i: S(i) == 1}))
    return [known, p.last, p.note(is_packed(EXPLICIT_A))]


_COUNTS = {symbol: EXPLICIT[symbol] for symbol in (A.m, OPT.m)}

lower_bound = claim(
    "3.1/lower-bound",
    """For every ℓ ≥ 2 there is a game that fits in 10ℓ + 2 bins, and has a packing in 17ℓ bins that
    is a strong equilibrium, a Nash equilibrium, and strictly and weakly Pareto optimal.""",
    given=_allowed,
    then=And(
        GENERAL.is_packing,
        A.no_empty_bin,
        OPT.is_packing,
        GENERAL.is_strong & GENERAL.stable,
        GENERAL.is_strictly_pareto_optimal & GENERAL.is_weakly_pareto_optimal,
    ),
    where=_COUNTS,
    folded={symbol: x for symbol, x in EXPLICIT.items() if symbol not in _COUNTS},
)


@lower_bound.proof
def _(p: Proof) -> None:
    p.note(*_use_construction(p), few_bins(EXPLICIT))
    p.note(*[each(EXPLICIT_A) for each in (forced_is_best, strong_is_nash, strong_is_weak)])


_strong_too = And(OPT.is_packing, Outcome(OPT.bin, OPT.m).strong)

only_equilibrium = claim(
    "3.1/only-strong-equilibrium",
    "In that game every strong equilibrium has the bins of A, so even the best one has 17ℓ bins.",
    given=_allowed,
    then=_strong_too.implies(same_bins(OPT.bin) & (OPT.m >= 17 * ell)),
    folded=EXPLICIT_A,
)


@only_equilibrium.proof
def _(p: Proof) -> None:
    known = [*_use_construction(p), p.use(forced_is_unique, EXPLICIT_A)]
    p.have(p.goal, [*known, p.use(coalitions.strong_is_unblocked, EXPLICIT_A | OPT.for_A)])


_epsilon = Q(1, 121)
_delta = shrunk(_epsilon, ell + 5)
NUMBERS: Substitution = {epsilon: _epsilon, delta: _delta, excess: lambda j: _delta}

numbers_exist = claim(
    "3.1/ratio",
    """For every ℓ some ε and δ are allowed, with every item c of size 1/2 + δ as printed; and 17ℓ
    is 1.7·(10ℓ + 2) less a constant.""",
    given=[ell >= 2],
    then=restated(
        "ε_and_δ_are_allowed",
        And(*_allowed),
        NUMBERS,
    )
    & (17 * ell == RATIO * (10 * ell + 2) - Q("3.4")),
)


@numbers_exist.proof
def _(p: Proof) -> None:
    compared(p, _epsilon, ell + 4, ell + 5)
