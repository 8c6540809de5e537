"""One page, with no script, that plots the weight functions and draws the bins."""

from collections.abc import Sequence
from html import escape

from ...checks.bounds.instances import Witness
from ...model import Packing, to_svg
from ...model.formats.arguments import Argument, Case, Cut
from ..games.pictures import picture
from ..report.pictures import plot_file

_STYLE = """
body { font: 15px/1.45 system-ui, sans-serif; color: #1b1f24; background: #fff;
       max-width: 70rem; margin: 0 auto; padding: 0 1rem 2rem; overflow-wrap: anywhere; }
h1 { font-size: 1.5rem; } h2 { font-size: 1.15rem; margin-top: 2rem; }
.cases { display: flex; flex-wrap: wrap; gap: 1.5rem; align-items: start; }
figure { margin: 0; width: 29rem; max-width: 100%; } svg { max-width: 100%; height: auto; }
pre { overflow-x: auto; } summary { cursor: pointer; color: #14508c; }
td, th { padding: 0 .8rem 0 0; text-align: left; }
"""


def _size(cut: Cut) -> str:
    times = "" if abs(cut.per_gap) == 1 else f"{abs(cut.per_gap)}·"
    return f"{cut.at} {'+' if cut.per_gap > 0 else '−'} {times}g" if cut.per_gap else str(cut.at)


def _conditions(case: Case) -> str:
    ranges = [
        f"t({level}) {'=' if size.per_gap else sign} {_size(size)}"
        for sign, listed in (("≥", case.at_least), ("≤", case.at_most))
        for level, size in listed
    ]
    gap = [f"{case.gap_above} < g ≤ {case.gap_up_to}, drawn for the largest g"] * case.has_gap
    return "; ".join([*dict.fromkeys(ranges), *gap]) or "every equilibrium"


def _case(number: int, case: Case) -> str:
    rows = "".join(
        f"<tr><td>{_size(cut)}</td><td>{line.slope}</td><td>{line.intercept}</td></tr>"
        for cut, line in zip(case.cuts, case.lines, strict=True)
    )
    return (
        f"<figure><figcaption><b>Case {number}:</b> {escape(_conditions(case))}</figcaption>"
        f"{plot_file(case.weights_at(case.gaps[-1]), f'The weights of case {number}')}"
        "<details><summary>Its pieces</summary><table>"
        f"<tr><th>Up to</th><th>Slope</th><th>Intercept</th></tr>{rows}</table></details></figure>"
    )


def _packing(title: str, packing: Packing) -> str:
    listed = escape("\n".join(picture(packing, epsilon=True)))
    return f"<h2>{title}</h2>{to_svg(packing, title)}<pre>{listed}</pre>"


def page(sentences: Sequence[str], argument: Argument, witness: Witness) -> str:
    headline, *rest = map(escape, sentences)
    thresholds = any(case.at_least or case.at_most for case in argument.cases)
    legend = (
        " The threshold t(W) is below every item whose companions total at most W, and at most one"
        " bin of a greater total has that much room."
    ) * thresholds
    return "\n".join(
        [
            '<!doctype html><html lang="en"><meta charset="utf-8">',
            '<meta name="viewport" content="width=device-width, initial-scale=1">',
            f"<title>{headline}</title><style>{_STYLE}</style><h1>{headline}</h1>",
            *[f"<p>{sentence}</p>" for sentence in rest],
            "<h2>The weight functions</h2>",
            f"<p>In each case no bin weighs more than {argument.bound}, and the bins of an"
            f" equilibrium fall short of 1 by at most {argument.constant} in all.{legend}</p>",
            '<div class="cases">',
            *[_case(number, case) for number, case in enumerate(argument.cases, 1)],
            "</div>",
            _packing("The equilibrium", witness.equilibrium),
            _packing("A better packing", witness.optimal),
            "</html>\n",
        ]
    )
