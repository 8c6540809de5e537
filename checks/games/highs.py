"""HiGHS on the pattern model. It works in floating point, so it only ever proposes."""

from collections.abc import Mapping, Sequence
from typing import Any

import highspy
import numpy as np

from ...model.deadline import Deadline, Undecided
from .patterns import Pattern, PatternModel, Solution, Stock

PRICE_SCALE = 2**40
_NODE_LIMIT = 2000


def _rows(stock: Stock, *, at_least: bool) -> Any:
    highs = highspy.Highs()
    highs.silent()
    demand = np.array(stock, dtype=float)
    upper = np.full(len(stock), highspy.kHighsInf) if at_least else demand
    highs.addRows(len(stock), demand, upper, 0, [], [], [])
    return highs


def _add_columns(highs: Any, patterns: Sequence[Pattern], cost: float = 1) -> None:
    entries = np.array([entry for pattern in patterns for entry in pattern]).reshape(-1, 2)
    starts = np.cumsum([0, *map(len, patterns)], dtype=np.int32)[:-1]
    count = len(patterns)
    bounds = np.zeros(count), np.full(count, highspy.kHighsInf)
    kinds, counts = entries[:, 0].astype(np.int32), entries[:, 1].astype(float)
    highs.addCols(count, np.full(count, float(cost)), *bounds, len(entries), starts, kinds, counts)


class FloatMaster:
    """The linear relaxation over the patterns added so far."""

    tolerance = PRICE_SCALE // 10**9

    def __init__(self, model: PatternModel, stock: Stock, penalty: int) -> None:
        self._highs = _rows(stock, at_least=model.is_plain)
        self._highs.setOptionValue("presolve", "off")
        self._highs.setOptionValue("simplex_strategy", 4)  # New columns leave it primal feasible.
        self._kinds = len(stock)
        self._patterns: list[Pattern] = []
        # An item may be left out at a penalty, so that there is always a solution.
        _add_columns(self._highs, [((kind, 1),) for kind in range(len(stock))], penalty)

    def add(self, patterns: Sequence[Pattern]) -> None:
        self._patterns += patterns
        _add_columns(self._highs, patterns)

    def solve(self, deadline: Deadline) -> tuple[list[int], int]:
        # HiGHS counts its time limit from the first run.
        self._highs.setOptionValue("time_limit", self._highs.getRunTime() + deadline.remaining)
        self._highs.run()
        deadline.check()
        if self._highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            raise Undecided("HiGHS did not solve the linear relaxation")
        return [int(dual * PRICE_SCALE) for dual in self._highs.getSolution().row_dual], PRICE_SCALE

    def usage(self) -> Mapping[Pattern, float]:
        values = self._highs.getSolution().col_value[self._kinds :]
        return {p: x + 1e-6 for p, x in zip(self._patterns, values, strict=True) if x > 1e-6}


def propose(
    patterns: Sequence[Pattern], stock: Stock, bins: int, deadline: Deadline
) -> Solution | None:
    """At most `bins` bins of these patterns, if HiGHS soon finds them. None proves nothing."""
    highs = _rows(stock, at_least=False)
    _add_columns(highs, patterns, cost=0)
    columns = np.arange(len(patterns), dtype=np.int32)
    highs.addRow(0, bins, len(patterns), columns, np.ones(len(patterns)))
    highs.changeColsIntegrality(len(patterns), columns, np.ones(len(patterns), dtype=np.uint8))
    highs.setOptionValue("mip_max_nodes", _NODE_LIMIT)
    highs.setOptionValue("time_limit", deadline.remaining)
    # Python sees Ctrl-C only while it runs itself, so HiGHS gets a thread of its own.
    highs.HandleUserInterrupt = True
    thread = highs.startSolve()
    try:
        while not highs.wait(0.05)[0]:
            deadline.check()
    finally:
        highs.cancelSolve()
        thread.join()
    if highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        return None
    copies = map(round, highs.getSolution().col_value)
    return [(pattern, n) for pattern, n in zip(patterns, copies, strict=True) if n]
