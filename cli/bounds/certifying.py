"""Has the kernel certify the best of what the searches found."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from math import ceil, floor
from pathlib import Path
from shutil import rmtree
from typing import Generic, NamedTuple, TypeVar

from ...checks import Claim
from ...checks.kernel.grades import Grade
from ...checks.limits import until
from ...checks.pool import WorkerDied
from ...checks.runs.catalogue import Sources, load
from ...checks.runs.certifying import certify
from ...model.deadline import Deadline, OutOfTime, Undecided
from ...theorems.library import Bound, Price
from ...theorems.library.arguments.prices import stated_bounds
from ..output import say
from ..verifying.evidence import Evidence

PATIENCE = 300  # seconds for one candidate, while a weaker one is left
_Data = TypeVar("_Data")


class Certified(NamedTuple, Generic[_Data]):
    data: _Data
    theorem: Claim


def decimal(value: Fraction, *, up: bool, digits: int = 6) -> str:
    """Rounded outwards, so that it is still a bound."""
    whole, part = divmod((ceil if up else floor)(value * 10**digits), 10**digits)
    return f"{whole}.{part:0{digits}d}"


def interval(lower: Fraction, upper: Fraction) -> str:
    return f"[{decimal(lower, up=False)}, {decimal(upper, up=True)}]"


def first_certified(
    candidates: Sequence[_Data],
    claims_of: Callable[[_Data], Sequence[Claim]],
    jobs: int,
    folder: Path | None = None,
) -> Certified[_Data]:
    """Candidates come best first. After a refusal the next one is tried, and then ever worse."""
    places = [2**k - 1 for k in range(len(candidates).bit_length())]
    for place in dict.fromkeys([*places, len(candidates) - 1]):
        claims, hooks = claims_of(candidates[place]), [Evidence(folder, None, False, False).handle]
        try:
            with until(Deadline(PATIENCE if place < len(candidates) - 1 else None)):
                results = certify(claims, hooks, jobs)
            if results.graph.overall[claims[-1].id] is Grade.CERTIFIED:
                return Certified(candidates[place], claims[-1])
            reasons = [f"{each.id}: {each.detail[:200]}" for each in results.red]
        except (OutOfTime, WorkerDied) as obstacle:
            reasons = [str(obstacle)]
        say(f"a candidate is dropped: {[*reasons, 'a step needs Z3'][0]}", error=True)
        if folder:
            rmtree(folder)
    raise Undecided("the kernel accepted no candidate")


def suite_bounds(price: Price) -> tuple[Bound | None, Bound | None]:
    """The best that the suite states on a price of anarchy. None of them is decided here."""
    load(Sources("selfishpack.theorems"), strict=False)
    return stated_bounds(price)
