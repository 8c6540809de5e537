"""`improve`: searches for a better upper bound, and has the kernel certify it."""

import json
from enum import StrEnum
from fractions import Fraction
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, NamedTuple

import typer

from ..model.deadline import Deadline, OutOfTime, Undecided
from ..model.errors import InputError
from .output import JsonOption, Status, print_json, say, write_file

if TYPE_CHECKING:
    from ..theorems.library import Bound, Kind


class Price(StrEnum):
    POA = "poa"
    SPO_POA = "spo-poa"


class _Found(NamedTuple):
    """A bound that the kernel has certified."""

    bound: Fraction
    argument: dict[str, Any]
    theorem: str
    summary: str


def _progress(line: str) -> None:
    say(line, error=True)


def _known_lower_bound(kind: "Kind") -> "Bound":
    from ..theorems.library import UNIT, anarchy
    from .bounds.certifying import suite_bounds

    lower, _ = suite_bounds(anarchy(kind, UNIT))
    assert lower is not None
    return lower


def _guard(bound: Fraction, known: "Bound") -> None:
    if bound < known.interval[0]:
        raise ArithmeticError(
            f"the search found {bound}, below the bound of {known.id}: this is a bug"
        )


def _nash(time_limit: float | None) -> _Found:
    """The upper side of `bounds`, for unit weights."""
    from ..checks.bounds.searching import search
    from ..checks.bounds.upper import UpperSearch
    from ..checks.pool import available_cores
    from ..model.formats.variants import Setting
    from ..theorems.library import NASH
    from ..theorems.library.arguments.proofs import claims_of
    from .bounds.certifying import decimal, first_certified

    upper, known, jobs = UpperSearch(Setting()), _known_lower_bound(NASH), available_cores()
    ending = search(
        [upper],
        lambda: upper.bound - known.interval[0],
        Deadline(time_limit),
        jobs,
        lambda: _progress(f"candidate, not yet certified: {decimal(upper.bound, up=True)}"),
        _progress,
    )
    if ending == "interrupted":
        raise KeyboardInterrupt
    *found, _ = upper.arguments  # the last one took no search
    if not found:
        raise OutOfTime
    _guard(upper.bound, known)
    _progress("certifying")
    argument, theorem = first_certified(found, lambda a: claims_of("improved/poa", a), jobs)
    summary = f"cases: {len(argument.cases)}, additive constant: {argument.constant}"
    return _Found(argument.bound, argument.as_json(), theorem.words, summary)


def _pareto(time_limit: float | None) -> _Found:
    from ..checks.pareto import as_json
    from ..checks.pareto import search as searching
    from ..theorems.library import STRICTLY_PARETO
    from ..theorems.paper.s6_pareto.arguments.prover import claims_of
    from .bounds.certifying import first_certified

    found, name = searching.find_argument(_progress, time_limit), "improved/spo-poa"
    _guard(found.bound, _known_lower_bound(STRICTLY_PARETO))
    _progress("certifying")
    _, theorem = first_certified([found], lambda argument: claims_of(argument, name, name), 1)
    summary = f"cases: {len(found.cases)}, splits: {len(found.splits)}"
    summary += f", additive constant: {found.constant}"
    return _Found(found.bound, as_json(found), theorem.words, summary)


def improve(
    price: Annotated[Price, typer.Argument(metavar="poa|spo-poa", help="The price to bound.")],
    time_limit: Annotated[
        float | None,
        typer.Option(metavar="SECONDS", min=0, help="Search this long, then certify the best."),
    ] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Save the argument that was certified.")
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """Find weight functions by cutting planes, and certify the bound that they give."""
    from ..checks.proving.automation import Stuck

    Deadline(time_limit)  # refuses NaN
    if out and out.is_dir():
        raise InputError(f"{out}: this is a folder; name a file")
    try:
        found = (_nash if price is Price.POA else _pareto)(time_limit)
    except (Undecided, Stuck, ArithmeticError) as undecided:
        if as_json:
            print_json({"bound": None, "reason": str(undecided)})
        else:
            say(f"undecided: {undecided}")
        raise typer.Exit(Status.UNDECIDED) from None
    if out:
        write_file(out, json.dumps(found.argument, indent=1) + "\n")
    if as_json:
        print_json({"bound": found.bound, "grade": "certified", "theorem": found.theorem})
    else:
        say(f"{price} ≤ {found.bound} ≈ {float(found.bound):.6f} (certified; {found.summary})")
        say(found.theorem)
