"""If GSC never has a choice, its output is the only strong equilibrium, and Pareto optimal."""

from ....checks import (
    And,
    Count,
    Exists,
    First,
    ForAll,
    ForAllMaps,
    Proof,
    Real,
    Sum,
    Term,
    claim,
    named,
)
from ....model import Packing
from ...library.counting import sums
from ...library.counting.choosing import Members, as_set
from ...library.counting.finiteness import pigeonhole
from ...library.equilibria.costs import other
from ...library.game import (
    GENERAL,
    OPT,
    WEIGHTED,
    A,
    Outcome,
    Placement,
    b,
    bin_weight,
    item,
    items,
    load_under,
    n,
    size,
    sizes_valid,
    weight,
)
from ...library.packings.renumbering import same_bins
from ...library.packings.size_classes import member
from ...library.small_games import weighted_example
from ..s2_existence.set_cover import greedy_is_strong

weight_under = WEIGHTED.weight_under


def is_rival(members: Members, b: Term) -> list[Term]:
    """A set from bin b and later bins that fits in a bin, and weighs at least as much as b."""
    return [
        ForAll(items, lambda i: A.bin(i) >= b, where=members),
        Sum(items, size, where=members) <= 1,
        Sum(items, weight, where=members) >= bin_weight(b),
    ]


def is_bin(members: Members, b: Term) -> Term:
    return ForAll(items, lambda i: members(i).iff(A.bin(i) == b))


def _marked(S: Placement) -> Members:
    return lambda i: S(i) == 1


no_rivals = named(
    "each_bin_is_the_only_heaviest_left",
    ForAll(
        A.bins,
        lambda b: ForAllMaps(
            n, 2, lambda S: And(*is_rival(_marked(S), b)).implies(is_bin(_marked(S), b))
        ),
    ),
)
omega = Real("ω")
_example = weighted_example(
    Packing.of([[("2/5", 3), ("2/5", 3)], [("3/5", 1)]], "general"), settled=True
) | {b: 0, omega: 3, item: 0, member: [1, 1], other: [1, 1, 0], OPT.bin: [1, 1, 0], OPT.m: 2}

outweighs_rivals = claim(
    "3/only-choice/steep-weights",
    """Let each item of bin B weigh ω, and each later item at most ω/3 and too large to join B. A
    rival of B that has at most one item more than B is B itself.""",
    given=[
        sizes_valid,
        omega > 0,
        ForAll(items, lambda i: weight(i) == omega, where=A.holds(b)),
        ForAll(
            items,
            lambda i: (3 * weight(i) <= omega) & (A.load(b) + size(i) > 1),
            where=lambda i: A.bin(i) > b,
        ),
        *is_rival(member, b),
        Count(items, member) <= A.count(b) + 1,
    ],
    then=is_bin(member, b),
    examples=[_example],
)


@outweighs_rivals.proof
def _(p: Proof) -> None:
    rival, count = Sum(items, weight, where=member), Count(items, member)
    shared = Count(items, lambda i: member(i) & (A.bin(i) == b))
    own = p.termwise(bin_weight(b) == omega * A.count(b))
    most = p.termwise(3 * rival <= omega * (2 * shared + count))
    complete = p.have(shared >= A.count(b), [own, most])
    with (inside := p.proving(ForAll(items, member, where=A.holds(b)), [complete])) as (j,):
        p.termwise((~member(j)).implies(shared < A.count(b)), [], points=[j])
    with p.proving(p.goal) as (j,):
        more = Sum(items, size, where=member) >= A.load(b) + size(j)
        p.termwise((member(j) & (A.bin(j) != b)).implies(more), [inside, sizes_valid], points=[j])


def are_kept(place: Placement, stop: Term) -> Term:
    """The bins of A before this one are bins of the other packing too."""
    return ForAll(
        items,
        lambda i: ForAll(items, lambda j: (place(j) == place(i)).iff(A.bin(j) == A.bin(i))),
        where=lambda i: A.bin(i) < stop,
    )


def beside(place: Placement, x: Term) -> Members:
    return lambda i: place(i) == place(x)


def _all_fit(place: Placement) -> Term:
    return ForAll(items, lambda i: load_under(place, place(i)) <= 1)


def _keeps_up(place: Placement) -> Term:
    return ForAll(
        A.bins,
        lambda b: Exists(items, lambda i: (A.bin(i) == b) & WEIGHTED.does_not_lose(place, i)),
    )


same_packing = claim(
    "3/only-choice/same-packing",
    """If no bin has a rival, and each has an item that pays no more in another packing, then that
    packing has the same bins, and every item finds the same weight in its bin.""",
    given=[A.placed, no_rivals, _all_fit(other), _keeps_up(other)],
    then=same_bins(other)
    & ForAll(items, lambda i: weight_under(other, other(i)) == bin_weight(A.bin(i))),
    examples=[_example],
)


@same_packing.proof
def _(p: Proof) -> None:
    with p.inducting(lambda k: are_kept(other, k), 0, A.m) as (k,):
        last = k + -1
        with p.proving((k >= 1).implies(p.goal), depth=0):
            before = p.have(are_kept(other, last), [])
            content = Exists(items, lambda i: (A.bin(i) == last) & WEIGHTED.does_not_lose(other, i))
            x = p.obtain(content, [p.fact(_keeps_up(other)).at(last)])
            with p.proving(is_bin(beside(other, x), last), [], depth=0):
                p.have(is_rival(beside(other, x), last)[0], [before])
                marks = as_set(p, beside(other, x), weight)
                p.note(p.fact(no_rivals).at(last, marks), p.fact(_all_fit(other)).at(x))
    same = p.have(same_bins(other), [p.last, A.placed])
    weights = ForAll(items, lambda i: weight_under(other, other(i)) == bin_weight(A.bin(i)))
    p.termwise(weights, lambda i: [same.at(i)])


_forced = [GENERAL.is_packing, A.no_empty_bin, no_rivals]


def _some_item(p: Proof, c: Term) -> Term:
    return sums.one_counted(p, items, A.holds(c), p.fact(A.no_empty_bin).at(c))


forced_is_best = claim(
    "3/only-choice/equilibrium",
    "If no bin has a rival, the packing is a strong equilibrium and strictly Pareto optimal.",
    given=_forced,
    then=GENERAL.is_strong & GENERAL.is_strictly_pareto_optimal,
    examples=[_example],
)


@forced_is_best.proof
def _(p: Proof) -> None:
    with p.proving(GENERAL.greedy, []) as (c, S):
        p.termwise(is_bin(_marked(S), c).implies(weight_under(S, 1) <= bin_weight(c)), [])
        p.note(p.fact(no_rivals).at(c, S))
    p.note(greedy_is_strong)
    with p.ruling_out(GENERAL.is_strictly_pareto_optimal) as f:
        p.have(_keeps_up(f), [], at=lambda c: [_some_item(p, c)])
        p.have(p.goal, [p.last, p.have(_all_fit(f), []), same_packing({other: f})])


_rival = Outcome(OPT.bin, OPT.m)

forced_is_unique = claim(
    "3/only-choice/unique",
    """If no bin has a rival, every packing that no set blocks has the same bins, and so at least
    as many. Every strong equilibrium is such a packing.""",
    given=[*_forced, OPT.is_packing, _rival.unblocked],
    then=same_bins(OPT.bin) & (OPT.m >= A.m),
    examples=[_example],
)


@forced_is_unique.proof
def _(p: Proof) -> None:
    with p.proving(_keeps_up(OPT.bin)) as (c,):
        _some_item(p, c)
        p.note(p.fact(_rival.unblocked).at(as_set(p, A.holds(c), weight)), p.fact(A.fits).at(c))
    p.have(_all_fit(OPT.bin), [OPT.is_packing])
    same = p.have(same_bins(OPT.bin), [same_packing({other: OPT.bin})])

    # One item from each bin of A: no two of them share a bin in the other packing.
    def first(c: Term) -> Term:
        return First(items, A.holds(c))

    with p.proving(ForAll(A.bins, lambda c: items.has(first(c)) & (A.bin(first(c)) == c))) as (c,):
        _some_item(p, c)
    crowd = pigeonhole({n: A.m, A.m: OPT.m, A.bin: lambda c: OPT.bin(first(c))})
    p.have(p.goal, [same, p.last, crowd, A.placed, OPT.placed])
