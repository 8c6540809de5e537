"""Decides a user's weight-function argument: a certified theorem, or a bin that breaks it."""

from bisect import bisect_left
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal

from ....checks import Claim, Example
from ....checks.limits import until
from ....checks.proving.automation import Stuck
from ....checks.proving.facts import plain
from ....checks.proving.optimisation import Region
from ....checks.runs.certifying import certify
from ....checks.runs.running import Results
from ....checks.runs.workers import Hook
from ....model import Packing
from ....model.deadline import NEVER, Deadline, OutOfTime
from ....model.formats.arguments import Argument, Case, Cut, Line
from ....model.formats.variants import MAX_COUNT, MAX_DEPTH, Variant
from .encoding import Contents, least
from .extreme_bins import BinSearch, ExtremeBin, is_feasible, repeats, uniform_bins
from .proofs import claims_of

THEOREM = "variant"


@dataclass(frozen=True)
class Verdict:
    """A refuted argument does not refute its bound: other weights may prove it."""

    verdict: Literal["proved", "refuted", "undecided"]
    reason: str
    heaviest: ExtremeBin | None = None
    lightest: ExtremeBin | None = None
    counterexample: Packing | None = None  # one heavy bin, or an equilibrium of light ones
    argument: Argument | None = None
    results: Results | None = None


def _argument(variant: Variant, crowd: int, depth: int) -> Argument:
    used = [(low, piece) for low, piece in variant.weights.intervals() if low < variant.max_size]
    # Neighbouring pieces on one line are one class.
    ends = {at: (piece.slope, piece.intercept) for at, (_, piece) in enumerate(used)}
    used = [each for at, each in enumerate(used) if ends[at] != ends.get(at + 1)]
    cuts = tuple(Cut(min(piece.up_to, variant.max_size)) for _, piece in used)
    lines = tuple(Line(piece.slope, piece.intercept) for _, piece in used)
    # A bin's load is at most 1, so its weight is at least the least ratio of weight to size.
    first = lines[0]
    ratios = [Fraction(0), first.slope]
    for (_, piece), low, high in zip(used[1:], cuts, cuts[1:], strict=False):
        ratios += [piece(low.at) / low.at, piece(high.at) / high.at]
    floor = min(ratios) + (variant.max_items or 0) * min(first.intercept, Fraction(0))
    return Argument(variant.bound, (Case(cuts, lines),), crowd, depth, floor, variant.max_items)


def _contents(variant: Variant, crowd: int, depth: int) -> Contents:
    argument = _argument(variant, crowd, depth)
    return Contents.unknown(argument, argument.cases[0])


def claims_of_variant(variant: Variant, crowd: int, depth: int) -> Sequence[Claim]:
    claims = claims_of(THEOREM, _argument(variant, crowd, depth))
    # With many classes Z3 may not find that the hypotheses on counts and totals can be met.
    free, largest = _contents(variant, crowd, depth), variant.max_size
    count = min(1 // largest, variant.max_items or 1 // largest)
    values = dict.fromkeys([*free.counts, *free.totals], Fraction(0))
    values |= {free.counts[-1]: Fraction(count), free.totals[-1]: count * largest, least: largest}
    for claim in claims:
        if claim.id.endswith(("/feasible-bins", "/ordinary-bins")):
            claim.examples = [Example(values)]
    return claims


def _least_crowd(variant: Variant, depth: int) -> int | None:
    """The least K for which every bin of K or more items and a load above 1 − 1/K weighs 1."""

    def suffices(crowd: int) -> bool:
        free = _contents(variant, crowd, depth)
        region = Region([*map(plain, [*free.feasible, free.crowded])], [plain(free.count)])
        return region.point(plain(free.weight < 1)) is None

    enough = 2
    while not suffices(enough):
        if enough == MAX_COUNT:
            return None
        enough = min(enough * 4, MAX_COUNT)
    return bisect_left(range(enough), True, lo=max(enough // 4, 1), key=suffices)


def _extreme(variant: Variant, depth: int, *, heavy: bool) -> ExtremeBin | None:
    with suppress(Stuck):  # the verdict may be within reach even so
        return BinSearch(variant, _contents(variant, 1, depth), heavy=heavy).extreme()
    return None


def decide_variant(
    variant: Variant, hooks: Sequence[Hook] = (), deadline: Deadline = NEVER
) -> Verdict:
    heaviest = lightest = None
    depth = MAX_DEPTH
    with suppress(OutOfTime), until(deadline):
        heaviest = _extreme(variant, 1, heavy=True)
        for depth in (4, 12, 64, MAX_DEPTH):  # a shallow encoding is quick, and mostly exact
            if lightest := _extreme(variant, depth, heavy=False):
                break
    found = Verdict("undecided", "", heaviest, lightest)

    # The model replays each counterexample before it is shown.
    weight = variant.weights.total
    refuted = replace(found, verdict="refuted")
    for bin_ in [heaviest.example] if heaviest else uniform_bins(variant):
        if is_feasible(variant, bin_) and weight(bin_) > variant.bound:
            reason = f"a feasible bin weighs {weight(bin_)}, more than the bound {variant.bound}"
            return replace(refuted, reason=reason, counterexample=Packing([(bin_, 1)]))
    for bin_ in [lightest.example] if lightest else uniform_bins(variant):
        if weight(bin_) < 1 and repeats(variant, bin_):
            reason = (
                f"a bin weighs {weight(bin_)}, less than 1,"
                " and any number of copies is an equilibrium"
            )
            return replace(refuted, reason=reason, counterexample=Packing([(bin_, 2)]))
    try:
        with until(deadline):
            return _prove(variant, depth, found, hooks)
    except (Stuck, OutOfTime) as obstacle:
        return replace(found, reason=str(obstacle))


def _prove(variant: Variant, depth: int, found: Verdict, hooks: Sequence[Hook]) -> Verdict:
    crowd = _least_crowd(variant, depth)
    if crowd is None:
        raise Stuck(f"bins of over {MAX_COUNT} items could not be shown to weigh 1")
    claims = claims_of_variant(variant, crowd, depth)
    results = certify(claims, hooks)
    if red := results.red:
        # Counts and totals that break a step need not be those of a real bin.
        why = "" if red[0].example else f" ({red[0].detail})"
        raise Stuck(f"no bin that breaks the argument was found, nor a proof of {red[0].id}{why}")
    argument = _argument(variant, crowd, depth)
    return replace(
        found, verdict="proved", reason=claims[-1].words, argument=argument, results=results
    )
