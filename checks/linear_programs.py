"""Linear programs in floating point, by HiGHS. What it proposes must be checked exactly."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from threading import Lock
from typing import NamedTuple, SupportsFloat, TypeAlias

from ..model.deadline import NEVER, Deadline

INFINITY = math.inf

Entries: TypeAlias = Mapping[int, SupportsFloat]
"""The coefficients of a row by column, or of a column by row. The others are 0."""

_TICK_SECONDS = 0.05
_RUNNING = Lock()


class Proposal(NamedTuple):
    """`duals[r]` is the rate at which `value` changes with the bound of row r."""

    value: float
    point: list[float]
    duals: list[float]


@contextmanager
def _alone(deadline: Deadline) -> Iterator[None]:
    """HiGHS is not thread-safe, so a process solves one program at a time."""
    while not _RUNNING.acquire(timeout=_TICK_SECONDS):
        deadline.check()
    try:
        yield
    finally:
        _RUNNING.release()


def _sparse(lines: Iterable[Entries]) -> tuple[int, list[int], list[int], list[float]]:
    starts, places, values = list[int](), list[int](), list[float]()
    for line in lines:
        starts.append(len(places))
        places += line.keys()
        values += map(float, line.values())
    return len(places), starts, places, values


class LinearProgram:
    """A cost to minimise. Rows and columns are numbered from 0 in the order of adding.

    The program may change between solves, and each solve starts from the last one's basis.
    `by_columns` says that it grows by columns, which suits the primal simplex method.
    """

    def __init__(self, *, by_columns: bool = False, presolve: bool = False) -> None:
        import highspy  # slow to import, and its threads do not survive a fork

        self._highs = highspy.Highs()
        self._highs.silent()
        self._highs.setOptionValue("presolve", "choose" if presolve else "off")
        if by_columns:
            self._highs.setOptionValue("simplex_strategy", 4)

    @property
    def status(self) -> str:
        """How the last solve ended, in HiGHS's words."""
        return str(self._highs.modelStatusToString(self._highs.getModelStatus()))

    def _accept(self, status: object) -> None:
        # HiGHS reports a bad index or number only here, and leaves the program as it was.
        if getattr(status, "name", None) == "kError":
            raise ArithmeticError("HiGHS refused a change to a linear program")

    def add_columns(
        self,
        costs: Sequence[SupportsFloat],
        entries: Sequence[Entries] | None = None,
        low: SupportsFloat = 0,
        high: SupportsFloat = INFINITY,
    ) -> range:
        """Variables from `low` to `high`, with their `entries` in the rows so far."""
        first, count = self._highs.getNumCol(), len(costs)
        bounds = [float(low)] * count, [float(high)] * count
        matrix = _sparse([{}] * count if entries is None else entries)
        self._accept(self._highs.addCols(count, list(map(float, costs)), *bounds, *matrix))
        return range(first, first + count)

    def add_rows(self, rows: Sequence[tuple[Entries, SupportsFloat, SupportsFloat]]) -> range:
        """Constraints, each as its entries, its lower bound and its upper bound."""
        first = self._highs.getNumRow()
        lows, highs = [float(row[1]) for row in rows], [float(row[2]) for row in rows]
        self._accept(self._highs.addRows(len(rows), lows, highs, *_sparse(r[0] for r in rows)))
        return range(first, first + len(rows))

    def bound_columns(
        self, columns: Sequence[int], low: SupportsFloat, high: SupportsFloat
    ) -> None:
        count = len(columns)
        bounds = [float(low)] * count, [float(high)] * count
        self._accept(self._highs.changeColsBounds(count, list(columns), *bounds))

    def solve(self, deadline: Deadline = NEVER) -> Proposal | None:
        """An optimum, or None if HiGHS finds none, which proves nothing. May raise `OutOfTime`."""
        with _alone(deadline):
            # HiGHS counts its time limit from the first run.
            self._highs.setOptionValue("time_limit", self._highs.getRunTime() + deadline.remaining)
            self._highs.run()
        deadline.check()
        return self._proposal()

    def solve_in_integers(self, nodes: int, deadline: Deadline = NEVER) -> Proposal | None:
        """The same with whole values for all variables, giving up after so many branchings."""
        highs, count = self._highs, self._highs.getNumCol()
        highs.changeColsIntegrality(count, list(range(count)), [1] * count)
        highs.setOptionValue("mip_max_nodes", nodes)
        # Python sees Ctrl-C only while it runs itself, so HiGHS gets a thread of its own.
        highs.HandleUserInterrupt = True
        with _alone(deadline):
            highs.setOptionValue("time_limit", deadline.remaining)
            thread = highs.startSolve()
            try:
                while not highs.wait(_TICK_SECONDS)[0]:
                    deadline.check()
            finally:
                highs.cancelSolve()
                thread.join()
        return self._proposal()

    def _proposal(self) -> Proposal | None:
        if self.status != "Optimal":
            return None
        solution = self._highs.getSolution()
        return Proposal(self._highs.getObjectiveValue(), solution.col_value, solution.row_dual)


Row: TypeAlias = tuple[Sequence[float], float, float]
"""A coefficient for every variable, and bounds on both sides."""


def minimise(costs: Sequence[float], rows: Sequence[Row]) -> Proposal | None:
    """The least cost over non-negative variables, for a program that is solved only once."""
    program = LinearProgram()
    program.add_columns(costs)
    program.add_rows([({at: x for at, x in enumerate(row) if x}, a, z) for row, a, z in rows])
    return program.solve()
