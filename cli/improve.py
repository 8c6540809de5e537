"""`improve`: searches for a better upper bound, and has the kernel certify it."""

import json
from enum import StrEnum
from importlib import import_module
from pathlib import Path
from typing import Annotated

import typer

from ..model.deadline import Deadline, Undecided
from ..model.errors import InputError
from .output import JsonOption, Status, print_json, say, write_file


class Price(StrEnum):
    POA = "poa"
    SPO_POA = "spo-poa"


_SEARCHES = {Price.POA: "anarchy", Price.SPO_POA: "pareto"}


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
    from ..checks.runs.certifying import certify

    Deadline(time_limit)  # refuses NaN
    if out and out.is_dir():
        raise InputError(f"{out}: this is a folder; name a file")
    search = import_module(f"..theorems.improving.{_SEARCHES[price]}", __package__)
    try:
        found = search.improve(lambda line: say(line, error=True), time_limit)
        say("certifying", error=True)
        results = certify(found.claims)
        if red := results.red:
            raise Undecided(f"the argument was not accepted: {red[0].id}: {red[0].detail}")
    except (Undecided, Stuck, ArithmeticError) as undecided:
        if as_json:
            print_json({"bound": None, "reason": str(undecided)})
        else:
            say(f"undecided: {undecided}")
        raise typer.Exit(Status.UNDECIDED) from None
    theorem = found.claims[-1]
    grade = str(results.graph.overall[theorem.id])
    if out:
        write_file(out, json.dumps(found.argument, indent=1) + "\n")
    if as_json:
        print_json({"bound": found.bound, "grade": grade, "theorem": theorem.words})
    else:
        say(f"{price} ≤ {found.bound} ≈ {float(found.bound):.6f} ({grade}; {found.summary})")
        say(theorem.words)
