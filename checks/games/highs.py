"""The pattern model in floating point, which only ever proposes."""

from collections.abc import Mapping, Sequence

from ...model.deadline import Deadline, Undecided
from ..linear_programs import INFINITY, LinearProgram
from .patterns import Pattern, PatternModel, Solution, Stock

PRICE_SCALE = 2**40
_NODE_LIMIT = 2000


class FloatMaster:
    """The linear relaxation over the patterns added so far, in at least so many `bins`."""

    tolerance = PRICE_SCALE // 10**9

    def __init__(self, model: PatternModel, stock: Stock, penalty: int, bins: int = 0) -> None:
        self._program = LinearProgram(by_columns=True)
        self._program.add_rows([({}, n, INFINITY if model.is_plain else n) for n in stock])
        (self._bins_row,) = self._program.add_rows([({}, bins or -INFINITY, INFINITY)])
        self._patterns: list[Pattern] = []
        self._copies: list[float] = []
        # An item or a bin may be left out at a penalty, so that there is always a solution.
        rows = range(self._bins_row + 1)
        self._left_out = self._program.add_columns([penalty] * len(rows), [{r: 1} for r in rows])

    def add(self, patterns: Sequence[Pattern]) -> None:
        self._patterns += patterns
        entries = [dict((*pattern, (self._bins_row, 1))) for pattern in patterns]
        self._program.add_columns([1] * len(patterns), entries)

    def solve(self, deadline: Deadline) -> tuple[list[int], int]:
        if (proposal := self._program.solve(deadline)) is None:
            raise Undecided("HiGHS did not solve the linear relaxation")
        self._copies = proposal.point[len(self._left_out) :]
        *prices, for_a_bin = (int(dual * PRICE_SCALE) for dual in proposal.duals)
        return prices, PRICE_SCALE - for_a_bin

    def usage(self) -> Mapping[Pattern, float]:
        return {p: x + 1e-6 for p, x in zip(self._patterns, self._copies, strict=True) if x > 1e-6}


def propose(
    patterns: Sequence[Pattern], stock: Stock, bins: int, deadline: Deadline
) -> Solution | None:
    """At most `bins` bins of these patterns, if HiGHS soon finds them. None proves nothing."""
    program = LinearProgram(presolve=True)
    program.add_rows([({}, count, count) for count in stock])
    columns = program.add_columns([0] * len(patterns), list(map(dict, patterns)))
    program.add_rows([(dict.fromkeys(columns, 1), 0, bins)])
    if (proposal := program.solve_in_integers(_NODE_LIMIT, deadline)) is None:
        return None
    copies = map(round, proposal.point)
    return [(pattern, n) for pattern, n in zip(patterns, copies, strict=True) if n]
