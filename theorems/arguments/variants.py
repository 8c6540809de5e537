"""Decides a user's weight-function argument: a certified theorem, or a bin that breaks it."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal

from ...checks import Claim
from ...checks.proving.automation import Stuck
from ...checks.proving.facts import plain
from ...checks.proving.optimisation import Region
from ...checks.runs.certifying import certify
from ...checks.runs.running import Results
from ...checks.runs.workers import Hook
from ...model import Packing
from ...model.formats.variants import MAX_COUNT, MAX_DEPTH, Variant
from .argument import Argument, Case, Cut, Line
from .encoding import Contents
from .extreme_bins import BinSearch, ExtremeBin, is_feasible, repeats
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
    cuts = tuple(Cut(min(piece.up_to, variant.max_size)) for _, piece in used)
    lines = tuple(Line(piece.slope, piece.intercept) for _, piece in used)
    # A bin's load is at most 1, so its weight is at least the least ratio of weight to size.
    first = lines[0]
    ratios = [Fraction(0), first.slope]
    for (low, piece), cut in zip(used[1:], cuts[1:], strict=True):
        ratios += [piece(low) / low, piece(cut.at) / cut.at]
    floor = min(ratios) + (variant.max_items or 0) * min(first.intercept, Fraction(0))
    return Argument(variant.bound, (Case(cuts, lines),), crowd, depth, floor, variant.max_items)


def _contents(variant: Variant, crowd: int, depth: int) -> Contents:
    argument = _argument(variant, crowd, depth)
    return Contents.unknown(argument, argument.cases[0])


def claims_of_variant(variant: Variant, crowd: int, depth: int) -> Sequence[Claim]:
    return claims_of(THEOREM, _argument(variant, crowd, depth))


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


def decide_variant(variant: Variant, hooks: Sequence[Hook] = ()) -> Verdict:
    try:
        return _decide(variant, hooks)
    except Stuck as stuck:
        return Verdict("undecided", str(stuck))


def _decide(variant: Variant, hooks: Sequence[Hook]) -> Verdict:
    heaviest = BinSearch(variant, _contents(variant, 1, 1), heavy=True).extreme()
    for depth in (4, 12, MAX_DEPTH):  # a shallow encoding is quick, and mostly exact already
        if lightest := BinSearch(variant, _contents(variant, 1, depth), heavy=False).extreme():
            break
    found = Verdict("undecided", "", heaviest, lightest)

    # The model replays each counterexample before it is shown.
    weight = variant.weights.total
    if heaviest and is_feasible(variant, bin_ := heaviest.example) and weight(bin_) > variant.bound:
        reason = f"a feasible bin weighs {weight(bin_)}, more than the bound {variant.bound}"
        return replace(found, verdict="refuted", reason=reason, counterexample=Packing([(bin_, 1)]))
    if lightest and repeats(variant, bin_ := lightest.example) and weight(bin_) < 1:
        reason = (
            f"a bin weighs {weight(bin_)}, less than 1, and any number of copies is an equilibrium"
        )
        return replace(found, verdict="refuted", reason=reason, counterexample=Packing([(bin_, 2)]))

    crowd = _least_crowd(variant, depth)
    if crowd is None:
        return replace(
            found, reason=f"bins of over {MAX_COUNT} items could not be shown to weigh 1"
        )
    claims = claims_of_variant(variant, crowd, depth)
    results = certify(claims, hooks)
    if red := results.red:
        return replace(found, reason=f"{red[0].id}: {red[0].detail}")
    argument = _argument(variant, crowd, depth)
    return replace(
        found, verdict="proved", reason=claims[-1].words, argument=argument, results=results
    )
