"""Looks for a game in which a statement is false, small games first."""

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from functools import partial
from itertools import combinations_with_replacement, islice, product

from .... import model
from ....checks import And, Example, Or, Term, draw_samples, total
from ....checks.claims.small_cases import FALSE, find_model, partly_evaluated
from ....checks.kernel.terms import Rejected
from ....checks.limits import OverLimit, limited
from ....checks.search import Question
from ....checks.search.alternatives import Alternatives
from ....checks.search.pools import Stoppable
from ....checks.search.question import partitions
from ....checks.search.shards import decide_shard
from ....model import InputError, Item, Packing
from ....model.deadline import NEVER, Undecided
from ..game import OPT, A, n, size, weight
from ..samples import shape_of
from .reading import Notion, Reading
from .samples import Pair, sample_packings

SECONDS, SHARD_SECONDS = 30, 30  # of processor time in all; on the clock for one shape
SMALL, MIDDLING, LARGE = 8, 11, 14  # numbers of items
MOST_CUTS = 12


def counterexamples(reading: Reading) -> Iterator[Example]:
    found = None
    with suppress(OverLimit), limited(SECONDS):
        found = next(_found(reading), None)
        found = found and _simpler(reading, found)
    if found:
        yield found


def _found(reading: Reading) -> Iterator[Example]:
    yield from _among(reading, iter(sample_packings(reading.weights)))
    if any(symbol.parameters for symbol in reading.others):
        return
    # The search for bad equilibria is much quicker than Z3 on the statement itself.
    yield from _among(reading, _bad_equilibria(reading, range(1, MIDDLING + 1)))
    yield from _among(reading, _sorted_by_size(reading)) if reading.has_optimum else ()
    yield from _among(reading, _bad_equilibria(reading, range(MIDDLING + 1, LARGE + 1)))
    yield from _in_shapes(reading, range(1, (SMALL if reading.has_optimum else LARGE) + 1))
    yield from _among(reading, _drawn(reading))


def _among(reading: Reading, pairs: Iterator[Pair]) -> Iterator[Example]:
    possible = (
        (packing, other)
        for packing, other in pairs
        if not _is_ruled_out(reading, packing.item_count, packing.bin_count, other.bin_count)
    )
    for example in reading.examples(possible):
        if found := _completed(reading, example):
            yield found


def _completed(reading: Reading, example: Example) -> Example | None:
    """The game with values for the other symbols at which the statement is false."""
    if reading.is_evaluable:
        return reading.refuted_by(example)
    truths = {formula.node: truth for formula, truth in example.settled.items()}
    found = find_model(reading.with_truths(lambda x: truths[x.formula.node]), [example])
    return found and Example(found.values, example.settled)


def _is_ruled_out(reading: Reading, items: int, bins: int, optimum: int) -> bool:
    return partly_evaluated(reading.denial, Example({n: items, A.m: bins, OPT.m: optimum})) is FALSE


def _optima(reading: Reading, items: int, bins: int) -> list[int]:
    """The numbers of bins of OPT that the counts alone do not rule out, the likeliest first."""
    # By Theorem 3.1 an equilibrium has at most 1.7 times as many bins as an optimal packing.
    least = -(-10 * bins // 17) if reading.assumed else 1
    return [m for m in range(bins, least - 1, -1) if not _is_ruled_out(reading, items, bins, m)]


def _bad_equilibria(reading: Reading, counts: range) -> Iterator[Pair]:
    """For so many items and each number of bins, one with the largest optimum that may refute."""
    if not (reading.has_optimum and reading.assumed):
        return
    ask = partial(Question, reading.assumed[0].kind, reading.weights, max_size=reading.max_size)
    for items, values in product(counts, reading.limits):
        question = ask(max_items=items, max_per_bin=reading.limit_in(Example(values)))
        for bins in range(1, items + 1):
            for optimum in _optima(reading, items, bins)[:1]:
                yield from islice(_in_shards(question, bins, optimum), 1)


def _in_shards(question: Question, bins: int, optimum: int) -> Iterator[Pair]:
    for shape in partitions(question.max_items, bins, question.per_bin):
        if _may_be_stable(shape, optimum, question.max_size):
            with suppress(Undecided):
                if found := decide_shard(question, bins, optimum, shape, Stoppable(SHARD_SECONDS)):
                    yield found.equilibrium, found.optimal


def _sorted_by_size(reading: Reading) -> Iterator[Pair]:
    """Copies of a bin of items just above 1/k, and where they settle from an order by size."""
    sizes = [
        x for k in range(2, 10) if (x := Fraction(1, k) + Fraction(1, 500)) <= reading.max_size
    ]
    chosen = (held for count in (2, 3, 4) for held in combinations_with_replacement(sizes, count))
    bins = [held for held in chosen if Fraction(4, 5) < sum(held) <= 1]
    limit = reading.limit_in(Example(reading.limits[-1]))
    for copies, held in product((2, 3, 4, 6, 12), bins):
        things = [(x, 1) if reading.weights == "general" else x for x in held]
        with suppress(InputError):  # the bin is over the limit
            best = Packing.of([things] * copies, reading.weights, max_per_bin=limit)
            yield model.dynamics(model.next_fit_increasing(best.game)).packing, best


def _may_be_stable(shape: tuple[int, ...], optimum: int, max_size: Fraction) -> bool:
    """No two lone items of an equilibrium fit together, if a bin may hold two."""
    return shape.count(1) <= (optimum if max_size > Fraction(1, 2) else 1) or max(shape) == 1


def _in_shapes(reading: Reading, counts: range) -> Iterator[Example]:
    """Z3 chooses the sizes for bins with given numbers of items; many, only in regular shapes."""
    for items in [count for count in counts if count <= reading.most_items]:
        for bins in range(1, items + 1):
            for optimum in _optima(reading, items, bins)[: 2 if reading.has_optimum else 1]:
                for shape in partitions(items, bins, items):
                    if items <= SMALL or bins <= 3 or len(set(shape)) <= 2:
                        fixed = shape_of(*shape) | {OPT.m: optimum}
                        for limit in reading.limits:
                            yield from _in_shape(reading, fixed | limit)


def _in_shape(reading: Reading, shape: Example) -> Iterator[Example]:
    """Z3 is told of coalitions and of better packings only as its proposals admit them."""
    strong = [x for x in reading.assumed if x.kind == "strong"]
    cuts = [x.games.stable for x in strong]
    for _ in range(MOST_CUTS):
        if not (proposed := find_model(And(Term(reading.denial), *cuts).node, [shape])):
            return
        try:
            example = reading.settled(proposed)
        except InputError:  # the statement does not say that A is a packing
            return
        unmet = [x for x in reading.assumed if not example.settled.get(x.formula, True)]
        if not unmet:
            with suppress(Rejected):
                if not example[Term(reading.statement)]:
                    yield example
            return
        cuts.append(_cut(unmet[0], example))


def _cut(notion: Notion, example: Example) -> Term:
    """That the coalitions, or the better packing, which this example admits are not possible."""
    numbers = range(example[n])
    of = notion.games.values[weight]
    things = [Item(Fraction(example[size(i)]), Fraction(example[total([of(i)])])) for i in numbers]
    homes = [tuple(int(example[A.bin(i)] == at) for i in numbers) for at in range(example[A.m])]
    most = int(example[Term(notion.limit)]) if notion.limit else len(things)
    game = Alternatives(things, homes, [1] * len(homes), most, NEVER)

    def repels(pattern: tuple[int, ...], ties: bool = True) -> Term:
        members = [i for i in numbers if pattern[i]]
        new = total(map(of, members))
        old = [A.total(of, example[A.bin(i)]) for i in members]
        return Or(total(map(size, members)) > 1, *[new <= x if ties else new < x for x in old])

    if notion.kind == "strong":
        return And(*[repels(s) for s in islice(game.blocking_sets(), 30)])
    better = game.improvement(notion.kind) or []
    return Or(*[repels(pattern, ties=notion.kind == "weak_pareto") for pattern in better])


def _drawn(reading: Reading) -> Iterator[Pair]:
    from ....checks import strategies

    pairs = draw_samples(strategies.equilibria_with_optima(reading.weights, max_copies=3), 30)
    drawn = draw_samples(strategies.nash_equilibria(reading.weights, max_copies=2), 30)
    pairs += [(packing, model.first_fit_decreasing(packing.game)) for packing in drawn]
    return iter(sorted(pairs, key=lambda pair: pair[0].item_count))


def _simpler(reading: Reading, found: Example) -> Example:
    """The counterexample without the bins that it does not need, and in plainer numbers."""

    def refuting(*pair: Packing) -> Example | None:
        return next(_among(reading, iter([(pair[0], pair[-1])])), None)

    try:
        pair = [
            reading.packing(found, reading.weights, None, each)
            for each in (A, OPT)[: 1 + reading.has_optimum]
        ]
    except (InputError, KeyError):
        return found
    if not refuting(*pair):
        return found
    for at in reversed(range(pair[0].bin_count if not reading.has_optimum else 0)):
        bins = list(pair[0].bins)
        if bins[1:] and refuting(fewer := Packing.of(bins[:at] + bins[at + 1 :], reading.weights)):
            pair = [fewer]
    return refuting(*model.simplified(pair, refuting)) or found
