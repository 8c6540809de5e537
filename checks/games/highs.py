"""The pattern model in floating point, which only ever proposes."""

from collections.abc import Mapping, Sequence

from ...model.deadline import Deadline, Undecided
from ..linear_programs import INFINITY, LinearProgram
from .patterns import Pattern, PatternModel, Solution, Stock

PRICE_SCALE = 2**40
_NODE_LIMIT = 2000


class FloatMaster:
    """The linear relaxation over the patterns added so far."""

    tolerance = PRICE_SCALE // 10**9

    def __init__(self, model: PatternModel, stock: Stock, penalty: int) -> None:
        self._program = LinearProgram(by_columns=True)
        self._program.add_rows([({}, n, INFINITY if model.is_plain else n) for n in stock])
        self._kinds = len(stock)
        self._patterns: list[Pattern] = []
        self._copies: list[float] = []
        # An item may be left out at a penalty, so that there is always a solution.
        self._program.add_columns([penalty] * len(stock), [{k: 1} for k in range(len(stock))])

    def add(self, patterns: Sequence[Pattern]) -> None:
        self._patterns += patterns
        self._program.add_columns([1] * len(patterns), list(map(dict, patterns)))

    def solve(self, deadline: Deadline) -> tuple[list[int], int]:
        if (proposal := self._program.solve(deadline)) is None:
            raise Undecided("HiGHS did not solve the linear relaxation")
        self._copies = proposal.point[self._kinds :]
        return [int(dual * PRICE_SCALE) for dual in proposal.duals], PRICE_SCALE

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
