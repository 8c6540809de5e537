"""`selfishpack prices`: the best and the worst equilibrium of each kind."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from textwrap import fill
from typing import TYPE_CHECKING

import typer

from ...model import KINDS, Game, Kind, Packing, to_json
from ..output import JsonOption, Status, TimeLimitOption, print_json, say
from . import options
from .pictures import indented, picture, plural, trust_lines, trusts_json

if TYPE_CHECKING:
    from ...checks.games import Extreme, GamePrices

# The name of each kind of equilibrium, and the prefix of its two prices.
_NAMES: Mapping[Kind, tuple[str, str]] = {
    "nash": ("Nash", ""),
    "strong": ("strong", "S"),
    "weak_pareto": ("weakly Pareto optimal", "WPO-"),
    "strict_pareto": ("strictly Pareto optimal", "SPO-"),
}


def _document(found: "GamePrices") -> dict[str, object]:
    def each(value: Callable[["Extreme"], object]) -> dict[str, object]:
        return {k: {"best": value(found.best[k]), "worst": value(found.worst[k])} for k in KINDS}

    optimum = found.optimum
    return {
        "optimum": optimum.lower_bound if optimum.proven else None,
        **each(lambda extreme: extreme.bins),
        "ratios": {
            k: {"stability": found.stability(k), "anarchy": found.anarchy(k)} for k in KINDS
        },
        "bounds": {
            "optimum": [optimum.lower_bound, optimum.packing.bin_count],
            **each(lambda extreme: [extreme.at_least, extreme.at_most]),
        },
        "packings": {
            "optimum": to_json(optimum.packing),
            **each(lambda extreme: extreme.packing and to_json(extreme.packing)),
        },
        "undecided": found.reason or None,
        **trusts_json(optimum.trusts),
    }


def _range(least: int, most: int) -> str:
    return str(least) if least == most else f"{least} to {most}"


def _ratio(label: str, value: Fraction | None) -> str:
    return "" if value is None else f"{label} = {value}"


def _report(found: "GamePrices") -> str:
    rows = [["Equilibrium", "Best", "Worst", "Stability", "Anarchy"]]
    roles: dict[Packing, list[str]] = {}
    for kind, (name, prefix) in _NAMES.items():
        extremes = {"best": found.best[kind], "worst": found.worst[kind]}
        rows.append(
            [
                name,
                *(_range(extreme.at_least, extreme.at_most) for extreme in extremes.values()),
                _ratio(f"{prefix}PoS", found.stability(kind)),
                _ratio(f"{prefix}PoA", found.anarchy(kind)),
            ]
        )
        for side, extreme in extremes.items():
            if extreme.packing is not None and extreme.packing.groups:
                so_far = " so far" * (extreme.bins is None)
                roles.setdefault(extreme.packing, []).append(f"{side} {name}{so_far}")
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    optimum = found.optimum
    lines = [
        f"Bins in an optimal packing: {_range(optimum.lower_bound, optimum.packing.bin_count)}"
    ]
    lines += trust_lines("The lower bound", optimum.trusts)
    lines += ["", *("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)]
    for packing, names in roles.items():
        heading = fill(f"{plural(packing.bin_count, 'bin')}: {', '.join(names)}", width=80)
        lines += ["", heading, *indented(picture(packing))]
    if found.reason:
        lines += ["", f"Undecided ({found.reason}): the ranges are what is known."]
    return "\n".join(lines)


def prices(
    file: options.FileArgument,
    time_limit: TimeLimitOption = options.DEFAULT_SECONDS,
    instance: options.InstanceOption = None,
    format: options.FormatOption = None,
    capacity: options.CapacityOption = None,
    weights: options.WeightsOption = None,
    max_per_bin: options.MaxPerBinOption = None,
    column: options.ColumnOption = None,
    json: JsonOption = False,
) -> None:
    """A game's best and worst equilibria, and its prices of stability and anarchy."""
    from ...checks import games

    subject, reading = options.load(file, instance, format, capacity, weights, max_per_bin, column)
    found = games.prices(subject if isinstance(subject, Game) else subject.game, time_limit)
    if json:
        print_json(_document(found) | reading)
    else:
        say(_report(found))
    if found.reason:
        raise typer.Exit(Status.UNDECIDED)
