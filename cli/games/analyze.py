"""`selfishpack analyze`: what each item pays, and the four verdicts."""

from collections.abc import Mapping
from fractions import Fraction
from functools import cache
from typing import TYPE_CHECKING, Annotated

import typer

from ...model import (
    KINDS,
    Change,
    Deviation,
    InputError,
    Kind,
    Move,
    Packing,
    cost_share,
    to_json,
    to_svg,
)
from ...model.formats.game_json import item_json
from ...model.memory import collector_paused
from ...model.packing import packing_of
from ...model.rationals import Ratio, Rational
from ..output import JsonOption, Status, TimeLimitOption, print_json, say, write_file
from . import options
from .pictures import (
    bin_name,
    cost_text,
    indented,
    name,
    picture,
    some,
    summary,
    trust_lines,
    trusts_json,
)

if TYPE_CHECKING:
    from ...checks.games import Verdict

_QUESTIONS: Mapping[Kind, str] = {
    "nash": "Nash equilibrium",
    "strong": "Strong equilibrium",
    "weak_pareto": "Weakly Pareto optimal",
    "strict_pareto": "Strictly Pareto optimal",
}


def _costs_json(packing: Packing) -> list[dict[str, object]]:
    @cache
    def cost(weight: Ratio, bin_weight: Rational) -> str:
        return str(cost_share(Fraction(*weight), Fraction(bin_weight)))

    rows = []
    for place, (bin_, copies) in enumerate(packing.groups):
        label = packing.label(place)
        bin_weight = bin_.item_count if packing.weights == "unit" else bin_.weight
        for item, count in bin_.contents:
            row = item_json(item, packing)
            row.update(count=count * copies, bin=label, cost=cost(item.weight_ratio, bin_weight))
            rows.append(row)
    return rows


def _witness_json(packing: Packing, kind: Kind, witness: Move | Deviation | None) -> object:
    def fate(change: Move | Change) -> dict[str, object]:
        return {
            **item_json(change.item, packing),
            "from_bin": packing.label(change.source),
            "cost_before": change.cost_before,
            "cost_after": change.cost_after,
        }

    if witness is None:
        return None
    if isinstance(witness, Move):
        return {**fate(witness), "to_bin": packing.label(witness.target)}
    changes = [{**fate(change), "count": change.count} for change in witness.changes]
    if kind == "strong":
        bin_, _ = witness.packing.groups[witness.changes[0].target]
        joined = [{**item_json(item, packing), "count": n} for item, n in bin_.contents]
        return {"coalition": changes, "bin": joined}
    return {"changes": changes, "packing": to_json(witness.packing)}


def _pays(change: Move | Change) -> str:
    return f"{cost_text(change.cost_after)} instead of {cost_text(change.cost_before)}"


def _move_lines(packing: Packing, move: Move) -> list[str]:
    same = move.source == move.target
    target = "another bin like it" if same else bin_name(packing, move.target)
    joined = packing.groups[move.target][0].with_item(move.item)
    return [
        f"{name(packing, move.item)} moves from {bin_name(packing, move.source)} to {target} "
        f"and pays {_pays(move)}:",
        *picture(Packing([(joined, 1)], packing.weights, packing.capacity), new=True),
    ]


def _deviation_lines(packing: Packing, kind: Kind, deviation: Deviation) -> list[str]:
    def gain(change: Change) -> str:
        who = f"{name(packing, change.item, change.count)} from {bin_name(packing, change.source)}"
        return f"{who} {'pays' if change.count == 1 else 'each pay'} {_pays(change)}"

    after = deviation.packing
    gains = [change for change in deviation.changes if change.cost_after < change.cost_before]
    targets = sorted({change.target for change in deviation.changes})
    if kind == "strong":
        heading = "A coalition moves to this bin, and every member gains:"
    else:
        who = "every item pays less" if kind == "weak_pareto" else "no item pays more"
        kept = " (the other bins stay)" * (len(targets) < len(after.groups))
        heading = f"With {after.bin_count} instead of {packing.bin_count} bins, {who}{kept}:"
    return [heading, *picture(after, targets, new=True), *some(gains, gain, 12)]


def _report(packing: Packing, verdicts: Mapping[Kind, "Verdict"]) -> str:
    lines = [summary(packing), *picture(packing, costs=True), ""]
    for kind, verdict in verdicts.items():
        answer = {True: "yes", False: "no", None: f"undecided ({verdict.reason})"}[verdict.holds]
        lines.append(f"{_QUESTIONS[kind]}: {answer}")
        lines += indented(trust_lines("This", verdict.trusts))
        if isinstance(verdict.witness, Move):
            lines += indented(_move_lines(packing, verdict.witness))
        elif verdict.witness is not None:
            lines += indented(_deviation_lines(packing, kind, verdict.witness))
    return "\n".join(lines)


def analyze(
    file: options.FileArgument,
    only: Annotated[
        list[str] | None,
        typer.Option(
            metavar="KIND", help=f"Just this verdict; may be repeated: {', '.join(KINDS)}."
        ),
    ] = None,
    time_limit: TimeLimitOption = options.DEFAULT_SECONDS,
    svg: options.SvgOption = None,
    instance: options.InstanceOption = None,
    format: options.FormatOption = None,
    capacity: options.CapacityOption = None,
    weights: options.WeightsOption = None,
    max_per_bin: options.MaxPerBinOption = None,
    column: options.ColumnOption = None,
    json: JsonOption = False,
) -> None:
    """Is a packing an equilibrium, and if not, who would move?"""
    from ...checks import games

    asked = [kind.replace("-", "_") for kind in only or KINDS]
    if unknown := [kind for kind in asked if kind not in KINDS]:
        raise InputError(f"--only takes {', '.join(KINDS)}, not {unknown[0]!r}")
    options.check_outputs(file, svg)
    packing, reading = options.load(file, instance, format, capacity, weights, max_per_bin, column)
    if not isinstance(packing, Packing):
        if packing.runs:
            raise InputError(
                f"{file}: there are items but no bins. Pack them first, for instance with "
                "`selfishpack solve FILE --algorithm first-fit --out packed.json`"
            )
        packing = packing_of(packing, [])
    if svg:
        write_file(svg, to_svg(packing, file.name))
    verdicts = games.analyze(packing, time_limit, [kind for kind in KINDS if kind in asked])
    undecided = {kind: v.reason for kind, v in verdicts.items() if v.holds is None}
    if json:
        with collector_paused():
            document: dict[str, object] = {
                kind: {"holds": v.holds, "witness": _witness_json(packing, kind, v.witness)}
                | trusts_json(v.trusts)
                for kind, v in verdicts.items()
            }
            costs = {} if only else {"costs": _costs_json(packing)}
            document |= {"undecided": undecided, "bin_count": packing.bin_count}
            print_json(document | costs | reading)
    else:
        say(_report(packing, verdicts))
    if undecided:
        raise typer.Exit(Status.UNDECIDED)
