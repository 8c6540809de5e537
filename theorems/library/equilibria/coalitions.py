"""With any weights, strong equilibria, packings that no set blocks and greedy packings coincide."""

from ....checks import And, Exists, ForAll, If, Proof, Q, Sum, Term, Value, claim
from ..counting.choosing import as_set, least
from ..game import (
    GENERAL,
    WEIGHTED,
    A,
    Games,
    all_bins,
    b,
    bin_weight,
    count_under,
    fits_in,
    items,
    load_under,
    size,
    sizes_valid,
    weight,
    weights_valid,
)
from ..packings.size_classes import member
from ..small_games import WEIGHTED_PACKINGS

__all__ = [
    "greedy_is_sorted", "greedy_is_unblocked", "strong_is_unblocked", "unblocked_is_greedy",
    "unblocked_is_strong",
]  # fmt: skip

weight_under = WEIGHTED.weight_under

unblocked_is_strong = claim(
    "game/coalitions/unblocked-is-strong",
    """If every set that fits in a bin has a member whose own bin is at least as heavy, then no
    coalition gains.""",
    given=[GENERAL.is_packing, GENERAL.unblocked],
    then=GENERAL.is_strong,
    over=WEIGHTED_PACKINGS,
)


@unblocked_is_strong.proof
def no_coalition_gains(p: Proof, games: Games = GENERAL) -> None:
    with p.ruling_out(games.is_strong) as f:
        # The mover from the heaviest bin goes to a bin where somebody does not gain.
        p.have(Exists(items, lambda i: f(i) != A.bin(i)), [])
        j = least(p, items, lambda i: f(i) != A.bin(i), lambda i: -bin_weight(A.bin(i)))
        start, target = len(p.facts), f(j)
        heavier = weight_under(f, target)
        few = [] if games.max_items is None else [count_under(f, target) <= games.max_items]
        gain = p.have(And(heavier > bin_weight(A.bin(j)), load_under(f, target) <= 1, *few), [])
        marks = as_set(p, lambda i: f(i) == target, weight, counted=bool(few))
        content = Exists(items, lambda i: (f(i) == target) & (heavier <= bin_weight(A.bin(i))))
        x = p.obtain(content, [*p.facts[start:], p.fact(games.unblocked).at(marks)], at=[j])
        # That item has stayed, and so have all of its bin, which is thus heavier than before.
        stayed = p.have((A.bin(x) == target) & (heavier <= bin_weight(target)), [gain])
        kept = p.have(ForAll(items, lambda i: f(i) == target, A.holds(target)), [gain, stayed])
        p.termwise(heavier > bin_weight(target), [kept, weights_valid], points=[j])


strong_is_unblocked = claim(
    "game/coalitions/strong-is-unblocked",
    """In a strong equilibrium every set that fits in a bin has a member whose own bin is at least
    as heavy: otherwise the set would open a new bin.""",
    given=[A.is_packing, GENERAL.is_strong],
    then=GENERAL.unblocked,
    over=WEIGHTED_PACKINGS,
)


@strong_is_unblocked.proof
def no_set_blocks(p: Proof, games: Games = GENERAL) -> None:
    with p.proving(games.unblocked, [A.placed]) as (S,):

        def f(i: Value) -> Term:
            return If(S(i) == 1, A.m, A.bin(i))

        with p.proving(fits_in(f, all_bins.stop), [A.fits]) as (b,):
            for case, most in [(b < A.m, A.load(b)), (b == A.m, load_under(S, 1)), (b > A.m, Q(0))]:
                p.termwise(case.implies(load_under(f, b) <= most), [sizes_valid, A.placed])
        for within in games.outcome().within_limit(f, all_bins.stop):
            with p.proving(within, games.outcome().within_limit(A.bin, A.m)) as (b,):
                for case, most in [(b < A.m, A.count(b)), (b >= A.m, count_under(S, 1))]:
                    p.termwise(case.implies(count_under(f, b) <= most), [A.placed])
        p.termwise(weight_under(f, A.m) == weight_under(S, 1), [A.placed])
        j = p.obtain(Exists(items, lambda i: S(i) == 1), [])
        p.have(ForAll(items, lambda i: all_bins.has(f(i))), [A.placed])
        p.have(Exists(items, lambda i: f(i) != A.bin(i)), [A.placed], at=[j])
        p.note(p.fact(games.is_strong).at(f))


greedy_is_unblocked = claim(
    "game/coalitions/greedy-is-unblocked",
    "If each bin is a heaviest set that fits among the items left for it, then no set blocks.",
    given=[A.placed, GENERAL.greedy],
    then=GENERAL.unblocked,
    over=WEIGHTED_PACKINGS,
)


@greedy_is_unblocked.proof
def _(p: Proof) -> None:
    with p.proving(GENERAL.unblocked) as (S,):
        j = least(p, items, lambda i: S(i) == 1, A.bin)
        p.have(p.goal, [p.fact(GENERAL.greedy).at(A.bin(j), S), A.placed], at=[j])


unblocked_is_greedy = claim(
    "game/coalitions/unblocked-is-greedy",
    """If no set blocks and the heaviest bins come first, then each bin is a heaviest set that fits
    among the items left for it.""",
    given=[A.placed, weights_valid, GENERAL.unblocked, GENERAL.heaviest_first],
    then=GENERAL.greedy,
    over=WEIGHTED_PACKINGS,
)


@unblocked_is_greedy.proof
def _(p: Proof) -> None:
    with p.proving(GENERAL.greedy) as (b, S):
        p.termwise(bin_weight(b) >= 0, [weights_valid])
        p.termwise((~Exists(items, lambda i: S(i) == 1)).implies(weight_under(S, 1) <= 0), [])
        p.note(p.fact(GENERAL.unblocked).at(S))


nothing_heavier = claim(
    "game/coalitions/nothing-heavier-left",
    "In a greedy packing no set from bin B and later bins fits in a bin and outweighs B.",
    given=[
        GENERAL.greedy,
        A.bins.has(b),
        ForAll(items, lambda i: A.bin(i) >= b, where=member),
        Sum(items, size, where=member) <= 1,
    ],
    then=Sum(items, weight, where=member) <= bin_weight(b),
)


@nothing_heavier.proof
def _(p: Proof) -> None:
    p.note(p.fact(GENERAL.greedy).at(b, as_set(p, member, weight)))


greedy_is_sorted = claim(
    "game/coalitions/greedy-is-sorted",
    "In a greedy packing the heaviest bins come first.",
    given=[A.fits, GENERAL.greedy],
    then=GENERAL.heaviest_first,
    over=WEIGHTED_PACKINGS,
)


@greedy_is_sorted.proof
def _(p: Proof) -> None:
    with p.proving(GENERAL.heaviest_first) as (earlier, later):
        p.use(nothing_heavier, {b: earlier, member: A.holds(later)})
