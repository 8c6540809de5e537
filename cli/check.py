"""`check`: decides a user's weight-function argument."""

import json
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..model import Packing
from ..model.deadline import Deadline
from ..model.drawing import short, to_svg
from ..model.formats.arguments import Argument, read_argument
from ..model.formats.game_json import to_json
from ..model.formats.variants import Variant, read_variant
from .games.options import SvgOption, check_outputs
from .games.pictures import indented, picture
from .output import JsonOption, Status, TimeLimitOption, print_json, say, write_file

if TYPE_CHECKING:
    from ..theorems.library.arguments.extreme_bins import ExtremeBin
    from ..theorems.library.arguments.variants import Verdict

SAVED_VARIANT = "variant.certified.toml"
SAVED_ARGUMENT = "argument.certified"  # JSON, but `recheck` takes each *.json for a certificate


def check(
    file: Annotated[
        Path,
        typer.Argument(
            metavar="FILE", help="A variant with a bound and weights (TOML), or an argument (JSON)."
        ),
    ],
    certificates: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write the theorem's certificates there.")
    ] = None,
    svg: SvgOption = None,
    time_limit: TimeLimitOption = None,
    as_json: JsonOption = False,
) -> None:
    """Prove a bound on the price of anarchy by your weights, or show a bin that breaks them."""
    deadline = Deadline(time_limit)
    subject = read_argument(file) if file.suffix.lower() == ".json" else read_variant(file)
    variant = subject if isinstance(subject, Variant) else None
    check_outputs(file, svg)

    from ..theorems.library.arguments.variants import THEOREM, decide_argument, decide_variant
    from .verifying.evidence import Evidence

    evidence = Evidence(certificates, None, False, False)
    if isinstance(subject, Variant):
        verdict = decide_variant(subject, [evidence.handle], deadline)
    else:
        verdict = decide_argument(subject, [evidence.handle], deadline)
    grade = verdict.results and verdict.results.graph.overall[THEOREM]
    saved = certificates and verdict.argument and _save(certificates, variant, verdict.argument)
    if svg:
        extremes = [(each.example, 1) for each in (verdict.heaviest, verdict.lightest) if each]
        title = "Counterexample" if verdict.counterexample else "Heaviest and lightest bin"
        write_file(svg, to_svg(verdict.counterexample or Packing(extremes), title))
    if as_json:
        print_json(
            {
                "verdict": verdict.verdict,
                "reason": verdict.reason,
                "bound": subject.bound,
                "heaviest_bin": _extreme_json("supremum", variant, verdict.heaviest),
                "lightest_bin": _extreme_json("infimum", variant, verdict.lightest),
                "counterexample": verdict.counterexample and to_json(verdict.counterexample),
                "additive_constant": verdict.argument and verdict.argument.constant,
                "grade": grade and str(grade),
                "certificates": certificates if saved else None,
            }
        )
    else:
        lines = _report(variant, verdict)
        if verdict.results:
            lines.append(f"Grade: {grade}, over {len(verdict.results.outcomes)} claims.")
            lines.append(
                f"To replay the certificates: selfishpack recheck {certificates}"
                if saved
                else "--certificates DIR writes their certificates."
            )
        say("\n".join(lines))
    statuses = {"proved": Status.DONE, "refuted": Status.FAILED, "undecided": Status.UNDECIDED}
    raise typer.Exit(statuses[verdict.verdict])


def _save(folder: Path, variant: Variant | None, argument: Argument) -> Path:
    """The copy from which `recheck` rebuilds the statements. A folder has only one."""
    if variant:
        name, text = (
            SAVED_VARIANT,
            replace(variant, proof=(argument.crowd, argument.depth)).as_toml(),
        )
    else:
        name, text = SAVED_ARGUMENT, json.dumps(argument.as_json(), indent=1) + "\n"
    write_file(folder / name, text)
    (folder / (SAVED_ARGUMENT if variant else SAVED_VARIANT)).unlink(missing_ok=True)
    return folder / name


def _extreme_json(
    kind: str, variant: Variant | None, extreme: "ExtremeBin | None"
) -> dict[str, object]:
    return {
        kind: extreme and extreme.value,
        "attained": extreme and extreme.attained,
        "unbounded": extreme and extreme.value is None,
        "example": extreme and to_json(Packing([(extreme.example, 1)])),
        "example_weight": extreme and variant and variant.weights.total(extreme.example),
    }


def _report(variant: Variant | None, verdict: "Verdict") -> list[str]:
    lines = [f"{verdict.verdict}: {verdict.reason.removesuffix('.')}."]
    if verdict.counterexample:
        lines += indented(picture(verdict.counterexample))
        lines.append("This refutes the argument, not the bound: other weights may prove it.")
    if variant is None:
        return lines
    for title, extreme in (
        ("Heaviest feasible bin", verdict.heaviest),
        ("Lightest bin that an equilibrium can repeat", verdict.lightest),
    ):
        if extreme is None:
            lines.append(f"{title}: not determined")
            continue
        example = f"{extreme.example} weighs {short(variant.weights.total(extreme.example), 24)}"
        if extreme.value is None:
            lines.append(f"{title}: there is no limit; {example}")
        elif extreme.attained:
            lines.append(f"{title}: {extreme.value}, attained by {extreme.example}")
        else:
            lines.append(f"{title}: {extreme.value}, approached but not attained; {example}")
    return lines
