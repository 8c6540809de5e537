"""`selfishpack solve`: pack a game with one of the algorithms."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from json import dumps
from pathlib import Path
from typing import Annotated, Literal, TypeAlias

import typer

from ... import model
from ...model import Game, Packing
from ...model.algorithms.dynamics import TracedMove
from ...model.deadline import Deadline, Undecided
from ...model.formats.game_json import as_saved, item_json
from ...model.memory import collector_paused
from ..output import JsonOption, Status, TimeLimitOption, print_json, say, write_file
from . import options
from .pictures import cost_text, name, picture, plural, some, summary, trust_lines, trusts_json

Algorithm: TypeAlias = Literal[
    "first-fit",
    "first-fit-decreasing",
    "next-fit",
    "next-fit-increasing",
    "next-fit-decreasing",
    "greedy-set-cover",
    "steps",
    "dynamics",
    "optimal",
]

_FITS: Mapping[Algorithm, Callable[[Game], Packing]] = {
    "first-fit": model.first_fit,
    "first-fit-decreasing": model.first_fit_decreasing,
    "next-fit": model.next_fit,
    "next-fit-increasing": model.next_fit_increasing,
    "next-fit-decreasing": model.next_fit_decreasing,
}


@dataclass
class _Outcome:
    packing: Packing
    keys: Mapping[str, object] = field(default_factory=dict)
    lines: list[str] = field(default_factory=list)
    finished: bool = True


def _steps(game: Game) -> _Outcome:
    run = model.run_steps(game)
    listed = as_saved(run.packing) is not run.packing
    steps: list[int] = []
    made: dict[int, int] = {}
    for step, (_, copies) in zip(run.steps, run.packing.groups, strict=True):
        steps += [step] * (copies if listed else 1)
        made[step] = made.get(step, 0) + copies
    lines = [f"step {step} packs {plural(bins, 'bin')}" for step, bins in made.items()]
    return _Outcome(run.packing, {"steps": steps}, lines)


def _dynamics(start: Game | Packing, deadline: Deadline) -> _Outcome:
    run = model.dynamics(start, deadline)

    def line(move: TracedMove) -> str:
        return (
            f"{name(run.packing, move.item)} moves from bin {move.source + 1} to bin "
            f"{move.target + 1} and pays {cost_text(move.cost_after)} "
            f"instead of {cost_text(move.cost_before)}"
        )

    trace = [
        {
            **item_json(move.item, start),
            "from_bin": str(move.source + 1),
            "to_bin": str(move.target + 1),
            "cost_before": str(move.cost_before),
            "cost_after": str(move.cost_after),
        }
        for move in run.trace
    ]
    moves = plural(len(trace), "move")
    end = f"Stable after {moves}." if run.stable else f"Undecided: time ran out after {moves}."
    keys = {"stable": run.stable, "trace": trace}
    heading = ["Moves, with the bins numbered as at the start:"] if trace else []
    return _Outcome(run.packing, keys, [*heading, *some(run.trace, line), end], run.stable)


def _optimal(game: Game, time_limit: float | None) -> _Outcome:
    from ...checks.games import find_optimum

    found = find_optimum(game, time_limit)
    optimal = "Optimal." if found.trusts else "Proven optimal."
    bounds = f"the optimum is between {found.lower_bound} and {found.packing.bin_count}"
    line = optimal if found.proven else f"Undecided ({found.reason}): {bounds}."
    keys = {"proven": found.proven, "lower_bound": found.lower_bound} | trusts_json(found.trusts)
    return _Outcome(
        found.packing, keys, [line, *trust_lines("The lower bound", found.trusts)], found.proven
    )


def _run(algorithm: Algorithm, subject: Game | Packing, time_limit: float | None) -> _Outcome:
    deadline = Deadline(time_limit)
    if algorithm == "dynamics":
        return _dynamics(subject, deadline)
    game = subject if isinstance(subject, Game) else subject.game
    match algorithm:
        case "greedy-set-cover":
            return _Outcome(model.greedy_set_cover(game, deadline))
        case "steps":
            return _steps(game)
        case "optimal":
            return _optimal(game, time_limit)
    return _Outcome(_FITS[algorithm](game))


def solve(
    file: options.FileArgument,
    algorithm: Annotated[Algorithm, typer.Option("--algorithm", "-a", help="How to pack.")],
    time_limit: TimeLimitOption = options.DEFAULT_SECONDS,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Also save the packing as a game file.")
    ] = None,
    svg: options.SvgOption = None,
    instance: options.InstanceOption = None,
    format: options.FormatOption = None,
    capacity: options.CapacityOption = None,
    weights: options.WeightsOption = None,
    max_per_bin: options.MaxPerBinOption = None,
    column: options.ColumnOption = None,
    json: JsonOption = False,
) -> None:
    """Pack a game's items with a greedy algorithm, by selfish moves, or optimally."""
    options.check_outputs(file, out, svg)
    subject, reading = options.load(file, instance, format, capacity, weights, max_per_bin, column)
    try:
        outcome = _run(algorithm, subject, time_limit)
    except Undecided as error:
        if json:
            print_json({"bin_count": None, "bins": None, "undecided": str(error)} | reading)
        else:
            say(f"Undecided ({error}): {algorithm} has not packed every item.")
        raise typer.Exit(Status.UNDECIDED) from None
    packing = outcome.packing
    if svg:
        write_file(svg, model.to_svg(packing, f"{file.name}, {algorithm}"))
    if json or out:
        with collector_paused():
            document = {"algorithm": algorithm, **model.to_json(packing), **outcome.keys}
            # This is a game file too, where every reader of its version passes over a comment.
            document |= {"comment": reading} if reading else {}
            if out:
                write_file(out, dumps(document) + "\n")
            if json:
                print_json(document)
    if not json:
        ending = ["", *outcome.lines] if outcome.lines else []
        say("\n".join([summary(packing), *picture(packing), *ending]))
    if not outcome.finished:
        raise typer.Exit(Status.UNDECIDED)
