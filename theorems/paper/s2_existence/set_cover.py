"""Proposition 2.5: with any weights, the strong equilibria are the outputs of Greedy Set Cover."""

from ....checks import (
    And,
    Example,
    Exists,
    ExistsMap,
    Fact,
    First,
    ForAll,
    ForAllMaps,
    If,
    Proof,
    Q,
    Range,
    Sum,
    Term,
    Value,
    claim,
    in_parts,
    substituted,
)
from ...library.counting import sums
from ...library.counting.choosing import as_set
from ...library.counting.finiteness import agree, find_best, has_best
from ...library.equilibria import coalitions
from ...library.equilibria.costs import own_weight
from ...library.game import (
    GENERAL,
    WEIGHTED,
    A,
    Outcome,
    Placement,
    count_under,
    fits_in,
    item,
    items,
    load_under,
    n,
    none_empty,
    size,
    sizes_valid,
    weight,
    weights_valid,
)
from ...library.packings.renumbering import has_sorted_copy, heaviest_first, same_bins
from ...library.small_games import WEIGHTED_PACKINGS

weight_under = WEIGHTED.weight_under

in_parts("2.5", "With any weights, the outputs of GSC are the strong equilibria, and there is one.")

greedy_is_strong = claim(
    "2.5/output-is-strong",
    "With any weights, every output of GSC is a strong equilibrium.",
    given=[GENERAL.is_packing, GENERAL.greedy],
    then=GENERAL.is_strong,
    over=WEIGHTED_PACKINGS,
)


@greedy_is_strong.proof
def _(p: Proof) -> None:
    p.use(coalitions.greedy_is_unblocked)
    p.use(coalitions.unblocked_is_strong)


def is_run_of(outcome: Outcome) -> Term:
    """GSC can pack the bins of A in this order."""
    return And(same_bins(outcome.bin), outcome.fits, none_empty(outcome.bin, A.m), outcome.greedy)


strong_is_greedy = claim(
    "2.5/strong-is-output",
    "With any weights, GSC can pack the bins of any strong equilibrium, in some order.",
    given=[GENERAL.is_packing, A.no_empty_bin, GENERAL.is_strong],
    then=ExistsMap(n, A.m, lambda f: is_run_of(Outcome(f, A.m))),
)


@strong_is_greedy.proof
def _(p: Proof) -> None:
    f, no_set = p.obtain(has_sorted_copy, [heaviest_first]), p.note(coalitions.strong_is_unblocked)
    still = p.have(Outcome(f, A.m).unblocked, lambda S: [no_set.at(S)])
    greedy = coalitions.unblocked_is_greedy({A.bin: f})
    p.exhibit(p.goal, f, [still, greedy, A.no_empty_bin, A.placed])


def _available(S: Placement) -> Term:
    """The set fits in a bin, and its items are still waiting, in bin m."""
    return ForAll(items, A.holds(A.m), where=lambda i: S(i) == 1) & (load_under(S, 1) <= 1)


def _set_weight(S: Placement) -> Term:
    return weight_under(S, 1)


heaviest_set = claim(
    "2.5/proof/heaviest-set",
    "Among the sets of waiting items that fit in a bin, one is heaviest.",
    given=[n >= 0],
    then=has_best(2, _available, _set_weight),
)


@heaviest_set.proof
def _(p: Proof) -> None:
    def compare(S: Placement, R: Placement) -> None:
        same = (load_under(S, 1) == load_under(R, 1)) & (_set_weight(S) == _set_weight(R))
        p.termwise(same, [agree(S, R)])

    p.termwise(load_under(lambda i: Q(0), 1) <= 0)
    find_best(p, 2, _available, _set_weight, lambda i: Q(0), compare)


def _after(rounds: Value, place: Placement) -> list[Term]:
    """GSC has filled this many bins, and the items in the next bin are still waiting."""
    return [
        ForAll(items, lambda i: Range(0, rounds + 1).has(place(i))),
        fits_in(place, rounds),
        Outcome(place, rounds).greedy,
        count_under(place, rounds) <= n - rounds,
    ]


def _reaches(rounds: Value) -> Term:
    return ExistsMap(n, n + 1, lambda f: And(*_after(rounds, f)))


next_round = claim(
    "2.5/proof/next-round",
    "After m < n rounds GSC can make another, and it packs an item if any is waiting.",
    given=[sizes_valid, weights_valid, A.m >= 0, A.m < n, *_after(A.m, A.bin)],
    then=_reaches(A.m + 1),
    examples=[Example({n: 2, size: [1, 1], weight: [2, 1], A.m: 1, A.bin: [0, 1]})],
)


@next_round.proof
def _(p: Proof) -> None:
    placed, fits, _, _ = _after(A.m, A.bin)
    S = p.obtain(has_best(2, _available, _set_weight), [heaviest_set])
    beats = ForAllMaps(n, 2, lambda R: _available(R).implies(_set_weight(R) <= _set_weight(S)))
    best, taken = p.have(beats, []), p.have(_available(S), [])
    p.local.pop()

    def place(i: Value) -> Term:
        return If((A.bin(i) == A.m) & (S(i) != 1), A.m + 1, A.bin(i))

    outcome, known = Outcome(place, A.m + 1), list[Fact]()
    each = ForAll(outcome.bins, lambda b: (load_under(place, b) <= 1) & outcome.heaviest_left(b))
    with p.proving(each, [taken, fits]) as (b,):
        for measure in (size, weight):
            now = Sum(items, measure, where=lambda i: place(i) == b)
            new = (b == A.m).implies(now == Sum(items, measure, where=lambda i: S(i) == 1))
            known.append(p.termwise((b < A.m).implies(now == A.total(measure, b)) & new, [taken]))
        earlier = p.fact(GENERAL.greedy).at(b)
        p.have(outcome.heaviest_left(b), lambda R: [*known, earlier.at(R), best.at(R), placed])
    rounds = p.have(outcome.fits & outcome.greedy, [each])
    # A single waiting item outweighs the empty set, so something is packed.
    waiting, some = count_under(place, A.m + 1), Exists(items, A.holds(A.m))
    none_left = p.termwise((~some).implies(waiting <= 0), [placed])
    with p.proving(some.implies(waiting < A.count(A.m))):
        j, chosen = p.obtain(some, []), Exists(items, lambda i: S(i) == 1)
        with p.proving(chosen, [sizes_valid, weights_valid]):
            for measure in (size, weight):
                p.termwise(Sum(items, measure, lambda i: i == j) == measure(j), [], points=[j])
            p.termwise((~chosen).implies(_set_weight(S) <= 0), [])
            p.note(best.at(as_set(p, lambda i: i == j, weight)))
        p.termwise(p.goal, [placed, taken, chosen], points=[chosen])
    p.exhibit(p.goal, place, [p.last, none_left, rounds, placed])


def _is_strong_output(f: Placement) -> Term:
    outcome = Outcome(f, n)
    return And(outcome.fits, outcome.greedy, outcome.strong)


strong_exists = claim(
    "2.5/strong-exists",
    "With any weights, GSC packs all items within n rounds, so a strong equilibrium exists.",
    given=[sizes_valid, weights_valid],
    then=ExistsMap(n, n, _is_strong_output),
)


@strong_exists.proof
def _(p: Proof) -> None:
    game = [sizes_valid, weights_valid]
    with p.inducting(_reaches, 0, n) as (k,):
        with p.proving((k == 0).implies(p.goal)):
            all_wait = p.termwise(count_under(lambda i: Q(0), k) <= n, [], counting=True)
            p.exhibit(p.goal, lambda i: Q(0), [all_wait])
        with p.proving((k >= 1).implies(p.goal), game):
            p.note(next_round({A.bin: p.obtain(_reaches(k + -1), []), A.m: k + -1}))
    f = p.obtain(_reaches(n), [p.last, sizes_valid])
    nobody = sums.counted(sums.counting(items, lambda i: f(i) == n))
    placed = p.have(ForAll(items, lambda i: items.has(f(i))), [nobody])
    p.exhibit(p.goal, f, [placed, greedy_is_strong({A.bin: f, A.m: n}), *game])


def strong_in(m: Term) -> Term:
    return ExistsMap(n, m, lambda f: And(fits_in(f, m), none_empty(f, m), Outcome(f, m).strong))


some_strong_equilibrium = Exists(Range(0, n + 1), strong_in)

strong_without_empty_bins = claim(
    "2.5/no-empty-bin",
    "With any weights, some strong equilibrium has no empty bin: GSC stops when no item is left.",
    given=[sizes_valid, weights_valid],
    then=some_strong_equilibrium,
)


@strong_without_empty_bins.proof
def _(p: Proof) -> None:
    f = p.obtain(ExistsMap(n, n, _is_strong_output), [strong_exists()])
    run, m = Outcome(f, n), First(items, lambda b: count_under(f, b) < 1)
    output, stop = p.last, p.first(m)
    in_order = p.have(run.heaviest_first, [coalitions.greedy_is_sorted(run.for_A)])
    with p.proving(ForAll(items, lambda i: f(i) < m)) as early:
        (i,) = early
        none = sums.counted(sums.counting(items, lambda j: f(j) == m))
        light = p.termwise((m < n).implies(run.weight(m) <= 0), [stop, none])
        own = own_weight({A.bin: f, item: i})
        p.have(p.goal, [light, own, in_order.at(m, f(i)), stop, weights_valid], at=[i])
    cut = Outcome(f, m)
    is_run = substituted(GENERAL.is_packing & A.no_empty_bin & GENERAL.greedy, cut.for_A)
    packed = p.have(is_run, [output, stop, early, sizes_valid, weights_valid])
    p.exhibit(p.goal, (m, f), [packed, stop, greedy_is_strong(cut.for_A), sizes_valid])
