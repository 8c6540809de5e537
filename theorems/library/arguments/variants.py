"""Decides a user's weight-function argument: a certified theorem, or a bin that breaks it."""

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal

from ....checks import Claim
from ....checks.limits import until
from ....checks.proving.automation import Stuck
from ....checks.proving.facts import plain
from ....checks.proving.optimisation import Region
from ....checks.runs.certifying import certify
from ....checks.runs.running import Results
from ....checks.runs.workers import Hook
from ....model import Bin, Packing
from ....model.deadline import NEVER, Deadline, OutOfTime
from ....model.formats.arguments import Argument, Case, Cut, Line
from ....model.formats.variants import MAX_COUNT, MAX_DEPTH, Variant
from .encoding import Contents
from .extreme_bins import BinSearch, ExtremeBin, alone, is_feasible, repeats, twice, uniform_bins
from .proofs import claims_of

THEOREM = "variant"
COALITIONS = range(2, 13)  # the numbers of items that a strong argument tells apart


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


def _argument(variant: Variant, crowd: int | None, depth: int) -> Argument:
    used = [(low, piece) for low, piece in variant.weights.intervals() if low < variant.max_size]
    # Neighbouring pieces on one line are one class.
    lines = [Line(piece.slope, piece.intercept) for _, piece in used]
    ends = {
        min(piece.up_to, variant.max_size)
        for at, (_, piece) in enumerate(used)
        if lines[at : at + 1] != lines[at + 1 : at + 2]
    }
    if variant.equilibrium == "strong" and variant.sharing != "general":
        # What a coalition asks of an item changes at the unit fractions.
        ends |= {size for q in COALITIONS if (size := Fraction(1, q)) < variant.max_size}
    pieces = [variant.weights.piece_at(end) for end in sorted(ends)]
    case = Case(tuple(map(Cut, sorted(ends))), tuple(Line(p.slope, p.intercept) for p in pieces))
    limit, setting = variant.max_items, (variant.sharing, variant.equilibrium)
    return Argument(variant.bound, (case,), crowd, depth, case.least_weight(limit), limit, *setting)


def _contents(variant: Variant, crowd: int | None, depth: int) -> Contents:
    argument = _argument(variant, crowd, depth)
    return Contents.unknown(argument, argument.cases[0])


def claims_of_variant(variant: Variant, crowd: int | None, depth: int) -> Sequence[Claim]:
    claims = claims_of(THEOREM, _argument(variant, crowd, depth))
    # With many classes Z3 may not find that the hypotheses on counts and totals can be met.
    for claim in claims:
        if claim.id.endswith(("/feasible-bins", "/ordinary-bins")):
            claim.examples = [_contents(variant, crowd, depth).example]
    return claims


def _least_crowd(variant: Variant, depth: int) -> int:
    """The least K for which every bin of K or more items and a load above 1 − 1/K weighs 1."""

    def suffices(crowd: int) -> bool:
        free = _contents(variant, crowd, depth)
        region = Region([*map(plain, [*free.feasible, free.crowded])], [plain(free.count)])
        return region.point(plain(free.weight < 1)) is None

    enough = 2
    while not suffices(enough):
        if enough == MAX_COUNT:
            raise Stuck(f"bins of over {MAX_COUNT} items could not be shown to weigh 1")
        enough = min(enough * 4, MAX_COUNT)
    return bisect_left(range(enough), True, lo=max(enough // 4, 1), key=suffices)


def _extreme(variant: Variant, depth: int, *, heavy: bool) -> ExtremeBin | None:
    with suppress(Stuck):  # the verdict may be within reach even so
        return BinSearch(variant, _contents(variant, None, depth), heavy=heavy).extreme()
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

    for bin_ in [heaviest.example] if heaviest else uniform_bins(variant):
        if refuted := _if_heavy(variant, bin_, found):
            return refuted
    for bin_ in [lightest.example] if lightest else uniform_bins(variant):
        if refuted := _if_light(variant, bin_, found):
            return refuted
    try:
        with until(deadline):
            crowd = _least_crowd(variant, depth) if variant.has_crowd else None
            claims = claims_of_variant(variant, crowd, depth)
            return _verdict(_argument(variant, crowd, depth), certify(claims, hooks), found)
    except (Stuck, OutOfTime) as obstacle:
        return replace(found, reason=str(obstacle))


def _if_heavy(variant: Variant, bin_: Bin, found: Verdict) -> Verdict | None:
    """The model replays each counterexample before it is shown."""
    if not is_feasible(variant, bin_) or (weight := variant.weights.total(bin_)) <= variant.bound:
        return None
    reason = f"a feasible bin weighs {weight}, more than the bound {variant.bound}"
    return replace(found, verdict="refuted", reason=reason, counterexample=alone(variant, bin_))


def _if_light(variant: Variant, bin_: Bin, found: Verdict) -> Verdict | None:
    if not repeats(variant, bin_) or (weight := variant.weights.total(bin_)) >= 1:
        return None
    reason = f"a bin weighs {weight}, less than 1, and any number of copies is an equilibrium"
    if (variant.sharing, variant.equilibrium) == ("general", "strong"):
        reason += " if the items of each copy weigh less in all than one item of the copy before"
    return replace(found, verdict="refuted", reason=reason, counterexample=twice(variant, bin_))


def _verdict(argument: Argument, results: Results, found: Verdict) -> Verdict:
    if red := results.red:
        # Counts and totals that break a step need not be those of a real bin.
        why = "" if red[0].example else f" ({red[0].detail})"
        reason = f"no bin that breaks the argument was found, nor a proof of {red[0].id}{why}"
        return replace(found, reason=reason)
    words = results.catalogue[THEOREM].words
    return replace(found, verdict="proved", reason=words, argument=argument, results=results)


def _refutation(argument: Argument, case: Case, values: Mapping[str, str]) -> Verdict | None:
    """From the counts and totals that break a step, if they are those of a real bin."""
    at = Fraction(values.get("gap", 0))
    variant = Variant(argument.bound, case.weights_at(at), argument.max_size, argument.max_items)
    variant = replace(variant, sharing=argument.weights, equilibrium=argument.equilibrium)
    classes = [
        (int(values[f"N{j}"]), Fraction(values[f"T{j}"])) for j in range(1, len(case.cuts) + 1)
    ]
    bin_ = Bin.of({whole / count: count for count, whole in classes if count})
    if any(cut.closed and cut.where(at) in (x.size for x, _ in bin_.contents) for cut in case.cuts):
        return None  # a weight function of the model cannot say what such an item weighs
    found, restricted = Verdict("undecided", ""), case.has_gap or case.at_least or case.at_most
    return _if_heavy(variant, bin_, found) or (
        None if restricted else _if_light(variant, bin_, found)
    )


def decide_argument(
    argument: Argument, hooks: Sequence[Hook] = (), deadline: Deadline = NEVER
) -> Verdict:
    """For the argument of a search, which may have many cases."""
    try:
        with until(deadline):
            results = certify(claims_of(THEOREM, argument), hooks)
    except OutOfTime as obstacle:
        return Verdict("undecided", str(obstacle))
    for j, case in enumerate(argument.cases, 1):
        for step in ("feasible-bins", "ordinary-bins"):
            example = results.outcomes[f"{THEOREM}/proof/{j}/{step}"].example
            if example and (refuted := _refutation(argument, case, example["values"])):
                return replace(refuted, reason=f"in case {j}, {refuted.reason}")
    return _verdict(argument, results, Verdict("undecided", ""))
