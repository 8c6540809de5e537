"""Linear programs in floating point. What they propose is checked exactly before it is used."""

from collections.abc import Sequence
from functools import cache
from typing import Any, NamedTuple

INFINITY = float("inf")
Row = tuple[Sequence[float], float, float]  # coefficients, and bounds on both sides


class Proposal(NamedTuple):
    value: float
    point: list[float]
    duals: list[float]


@cache
def _solver() -> Any:
    import highspy

    solver = highspy.Highs()
    for option, value in (("output_flag", False), ("presolve", "off")):
        solver.setOptionValue(option, value)
    return solver


def minimise(costs: Sequence[float], rows: Sequence[Row]) -> Proposal | None:
    """The least cost over non-negative variables, if the rows can be met."""
    solver, width = _solver(), len(costs)
    starts, columns, entries = [], list[int](), list[float]()
    for coefficients, _, _ in rows:
        starts.append(len(columns))
        columns += [at for at, x in enumerate(coefficients) if x]
        entries += filter(None, coefficients)
    _, lower, upper = zip(*rows, strict=True)
    solver.clearModel()
    solver.addCols(width, costs, [0] * width, [INFINITY] * width, 0, [], [], [])
    solver.addRows(len(rows), lower, upper, len(columns), starts, columns, entries)
    solver.run()
    if solver.getModelStatus().name != "kOptimal":
        return None
    solution = solver.getSolution()
    return Proposal(solver.getObjectiveValue(), list(solution.col_value), list(solution.row_dual))
