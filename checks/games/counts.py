"""The complete search for huge counts: how many bins get each pattern?"""

from collections.abc import Sequence

from ...model.deadline import Deadline, OutOfTime, Undecided
from ..kernel.arithmetic import Problem
from ..kernel.terms import Node
from ..language.terms import Int, Term, total
from ..limits import until
from ..proving.facts import plain
from ..proving.refutations import Satisfiable, find_refutation
from ..proving.smtlib import Query
from .patterns import OnZ3sWord, Pattern, Solution, Stock

_BUDGET = 2000
_MAX_CHECKED_PATTERNS = 500


def _copies(patterns: Sequence[Pattern]) -> list[Term]:
    return [Int(f"copies{index}") for index in range(len(patterns))]


def _formulas(patterns: Sequence[Pattern], stock: Stock, bins: int) -> list[Node]:
    copies = _copies(patterns)
    supplied: list[list[Term]] = [[] for _ in stock]
    for pattern, variable in zip(patterns, copies, strict=True):
        for kind, count in pattern:
            supplied[kind].append(count * variable)
    exactly = (total(terms) == count for terms, count in zip(supplied, stock, strict=True))
    return [plain(x) for x in (*(x >= 0 for x in copies), total(copies) <= bins, *exactly)]


def _is_refuted(patterns: Sequence[Pattern], stock: Stock, bins: int, deadline: Deadline) -> bool:
    """Whether the kernel accepts a proof that there is no solution."""
    if len(patterns) > _MAX_CHECKED_PATTERNS:
        return False
    formulas = _formulas(patterns, stock, bins)
    try:
        with until(deadline):
            refutation = find_refutation(Problem(formulas), _BUDGET)
    except Satisfiable:
        raise Undecided("Z3 and the exact search disagree") from None
    except OutOfTime:
        return False
    if refutation is not None:
        Problem(formulas).refute(refutation)
    return refutation is not None


def by_counts(
    patterns: Sequence[Pattern], stock: Stock, bins: int, deadline: Deadline
) -> Solution | None:
    """The stock in at most so many bins of these patterns. None is exact, unlike `OnZ3sWord`."""
    import z3

    # Not `ask`, which holds back Ctrl-C: this search may have no limit.
    query, context = Query(_formulas(patterns, stock, bins)), z3.Context()
    solver = z3.Solver(ctx=context)
    solver.from_string(query.text())
    solver.set(timeout=int(min(1000 * deadline.remaining + 1, 2**31)))
    answer = solver.check()
    if answer == z3.unsat:
        if _is_refuted(patterns, stock, bins, deadline):
            return None
        raise OnZ3sWord
    if answer == z3.sat:
        copies = (z3.Int(query.name_of(x.node), context) for x in _copies(patterns))
        model = solver.model()
        values = (model.eval(x, model_completion=True).as_long() for x in copies)
        return [(pattern, n) for pattern, n in zip(patterns, values, strict=True) if n]
    deadline.check()
    if "interrupted" in solver.reason_unknown():  # Z3 catches Ctrl-C itself.
        raise KeyboardInterrupt
    raise Undecided(f"Z3 gave no answer: {solver.reason_unknown()}")
