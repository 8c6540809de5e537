"""`bounds`: finds and certifies both bounds on the price of anarchy of a variant."""

from pathlib import Path
from typing import Annotated

import typer

from ...model.deadline import Deadline
from ...model.formats.variants import read_setting
from ..output import JsonOption

DEFAULT_SECONDS = 120.0


def bounds(
    file: Annotated[Path, typer.Argument(metavar="FILE.toml", help="The variant.")],
    time_limit: Annotated[
        float,
        typer.Option(metavar="SECONDS", min=0, help="Search this long at most, then certify."),
    ] = DEFAULT_SECONDS,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Save everything there, or go on from there.")
    ] = None,
    seed: Annotated[int, typer.Option(help="Of the search for a lower bound.")] = 0,
    jobs: Annotated[
        int | None,
        typer.Option(metavar="N", min=1, max=256, help="Processes; one a core by default."),
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """Find a variant's price of anarchy: a certified interval, its proof and its worst case."""
    Deadline(time_limit)  # refuses NaN
    setting = read_setting(file)

    from .running import run

    raise typer.Exit(run(setting, time_limit, out, seed, jobs, as_json))
