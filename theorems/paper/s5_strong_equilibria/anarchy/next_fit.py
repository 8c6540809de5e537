"""Lemma 5.1: Next Fit Increasing (NFI) is a run of GSC, and no run uses more bins."""

from functools import cache

from ..... import model
from .....checks import (
    And,
    ByCases,
    Count,
    Example,
    Exists,
    ExistsMap,
    ForAll,
    Proof,
    Scenario,
    Sum,
    Term,
    Value,
    claim,
    in_parts,
    named,
)
from .....model import Game
from ....library.counting.choosing import least
from ....library.counting.subsets import pick_subset
from ....library.equilibria import greedy
from ....library.equilibria.greedy import is_greedy_run, nothing_larger
from ....library.game import (
    UNIT,
    A,
    Assignment,
    Outcome,
    Placement,
    b,
    count_under,
    is_nash,
    is_strong,
    items,
    load_under,
    n,
    size,
    sizes_valid,
)
from ....library.packings.concrete import restated
from ....library.packings.regular_bins import nonempty
from ....library.packings.size_classes import member
from ....library.samples import as_bins, example_of
from ....library.small_games import games_of, heaviest_bins_first
from ...s2_existence.set_cover import is_run_of, strong_is_greedy

NFI = Assignment("NFI", "nfi", "_NFI")


def smallest_first(place: Placement) -> Term:
    """Later bins have no smaller items, and no item fits into the bin before its own."""
    return ForAll(
        items,
        lambda i: ForAll(items, lambda j: size(i) <= size(j), where=lambda j: place(i) < place(j)),
    ) & ForAll(
        items, lambda i: load_under(place, place(i) - 1) + size(i) > 1, where=lambda i: place(i) > 0
    )


is_next_fit = named(
    "NFI_is_a_run_of_NFI", And(NFI.is_packing, NFI.no_empty_bin, smallest_first(NFI.bin))
)


@cache
def _samples() -> list[Example]:
    samples = []
    for sizes in (["0.4", "0.4", "0.6", "0.6"], ["0.2", "0.25", "0.3", "0.45", "0.5", "0.7"]):
        game = Game.of(sizes)
        packed = example_of(model.next_fit_increasing(game))
        values = {NFI.m: packed[A.m], NFI.bin: [packed[A.bin(i)] for i in range(len(sizes))]}
        for run in map(heaviest_bins_first, model.greedy_set_cover_runs(game)):
            example = example_of(run) | values
            samples.append(Example(example.values, {is_strong: model.is_strong(run)}))
    return samples


RUNS = Scenario(
    "runs of GSC beside the run of NFI",
    samples=_samples,
    choices={b: NFI.bins},
    invariants=[is_greedy_run, is_next_fit],
    describe=as_bins,
)


def smallest_in(p: Proof, c: Term) -> Term:
    """Name a smallest item in bin c of NFI."""
    p.have(Exists(items, NFI.holds(c)), [nonempty({A.bin: NFI.bin, b: c}), NFI.no_empty_bin])
    return least(p, items, NFI.holds(c), size)


in_parts("5.1", "No run of GSC uses more bins than NFI, which gives the worst strong equilibrium.")

_as_A = Outcome(NFI.bin, NFI.m, lambda i: 1)

next_fit_is_greedy = claim(
    "5.1/NFI-is-a-run",
    "NFI is a run of GSC.",
    given=[is_next_fit],
    then=_as_A.greedy,
    over=RUNS,
)


@next_fit_is_greedy.proof
def _(p: Proof) -> None:
    order = smallest_first(NFI.bin)
    with p.proving(_as_A.greedy) as (c, S):
        count, load = count_under(S, 1), load_under(S, 1)
        p.termwise((c + 1 >= NFI.m).implies(count <= NFI.count(c)), [NFI.placed])
        with p.proving((c + 1 < NFI.m).implies(p.goal)):
            # Bin c has the items left that are below the next one, of size x, which does not fit.
            x = size(smallest_in(p, c + 1))
            lighter = p.termwise(load - x * count >= NFI.load(c) - x * NFI.count(c), [order])
            no_room = p.have(NFI.load(c) + x > 1, [order])
            p.have(p.goal, [lighter, no_room, sizes_valid, p.multiply(x, count - NFI.count(c) - 1)])


next_fit_is_strong = claim(
    "5.1/NFI-is-strong",
    "NFI gives a strong equilibrium, and so a Nash equilibrium.",
    given=[is_next_fit],
    then=restated("NFI_is_strong_and_nash", is_strong & is_nash, NFI.for_A),
)


@next_fit_is_strong.proof
def _(p: Proof) -> None:
    p.have(p.goal, [is_next_fit, p.use(next_fit_is_greedy), p.use(greedy.run_is_strong, NFI.for_A)])


def _packed(packing: Assignment, bins: Value) -> Term:
    """The number of items in the first bins."""
    return Count(items, lambda i: packing.bin(i) < bins)


keeps_ahead = claim(
    "5.1/proof/keeps-ahead",
    "If the bins before B hold as many items in a run of GSC as in NFI, so do the bins up to B.",
    given=[is_greedy_run, is_next_fit, NFI.bins.has(b), _packed(A, b) >= _packed(NFI, b)],
    then=_packed(A, b + 1) >= _packed(NFI, b + 1),
    over=RUNS,
)


def _is_waiting(i: Term) -> Term:
    return (NFI.bin(i) <= b) & (A.bin(i) >= b)


@keeps_ahead.proof
def _(p: Proof) -> None:
    known = [p.termwise(_packed(x, b + 1) == _packed(x, b) + x.count(b), []) for x in (A, NFI)]
    behind = Count(items, _is_waiting) >= _packed(NFI, b + 1) - _packed(A, b)
    known += [p.termwise(behind & (A.count(b) >= 0), []), p.fact(sizes_valid)]
    p.termwise((b >= A.m).implies(p.goal), [A.placed])
    with p.proving(((b < A.m) & ~p.goal).implies(p.goal), known):
        # One item more than GSC took is waiting, and these are no larger than those of NFI's bin.
        chosen, x = pick_subset(p, _is_waiting, A.count(b) + 1, known), size(smallest_in(p, b))
        load, count = Sum(items, size, where=chosen), Count(items, chosen)
        p.termwise(load - x * count <= NFI.load(b) - x * NFI.count(b), [smallest_first(NFI.bin)])
        p.multiply(x, NFI.count(b) - count)
        p.note(nothing_larger({member: chosen}), p.fact(NFI.fits).at(b))


no_more_bins = claim(
    "5.1/runs",
    "No run of GSC uses more bins than NFI.",
    given=[is_greedy_run, is_next_fit],
    then=A.m <= NFI.m,
    over=RUNS,
)


@no_more_bins.proof
def _(p: Proof) -> None:
    with p.inducting(lambda k: _packed(A, k) >= _packed(NFI, k), 0, NFI.m) as (k,):
        p.have(p.goal, [p.termwise((k <= 0).implies(p.goal), [NFI.placed]), keeps_ahead(B=k - 1)])
    p.termwise(_packed(A, NFI.m) + A.count(NFI.m) <= _packed(NFI, NFI.m), [NFI.placed])
    p.note(p.fact(A.no_empty_bin).at(NFI.m))


worst_strong = claim(
    "5.1/strong-equilibria",
    "No strong equilibrium uses more bins than NFI.",
    given=[A.is_packing, A.no_empty_bin, is_strong, is_next_fit],
    then=A.m <= NFI.m,
    over=RUNS,
)


@worst_strong.proof
def _(p: Proof) -> None:
    in_order = ExistsMap(n, A.m, lambda f: is_run_of(Outcome(f, A.m, lambda i: 1)))
    f = p.obtain(in_order, [p.use(strong_is_greedy, UNIT.values)])
    p.have(p.goal, [p.use(no_more_bins, {A.bin: f}), A.placed])


SIZES = ["1/5", "1/4", "1/3", "2/5", "3/5"]


def _next_fit_is_worst(game: Game) -> bool:
    packed, runs = model.next_fit_increasing(game), list(model.greedy_set_cover_runs(game))
    return packed in runs and packed.bin_count == max(run.bin_count for run in runs)


claim(
    "5/NFI-on-small-games",
    "In the model NFI is a run of GSC with the most bins.",
    by=ByCases(
        lambda: games_of(SIZES, 6),
        f"every game of up to 6 items with sizes among {', '.join(SIZES)}",
        _next_fit_is_worst,
    ),
)
