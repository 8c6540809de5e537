"""Asks Z3. Queries go as SMT-LIB text, so no Python number or operator ever reaches it."""

import re
import signal
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from fractions import Fraction
from math import ceil
from typing import Any

from ..kernel.terms import Node
from ..limits import seconds_left
from .smtlib import Query

# Work is limited in Z3's own units, so that a busy machine gets the same answers as an idle one.
EFFORT = 5_000_000
# Nonlinear arithmetic does not always count its work; the clock is a backstop.
TIMEOUT_MS = 60_000

# glibc may hand each context's large tables back to the system and fault them in again, which takes
# 10 ms a query. Once it has seen a larger block freed, it keeps them.
bytes(30_000_000)


@dataclass(frozen=True)
class Answer:
    verdict: str  # "sat", "unsat" or "unknown"
    core: tuple[int, ...] = ()  # if unsat: the positions of the optional formulas needed
    values: tuple[Fraction | bool | None, ...] = ()  # if sat; None stands for an irrational

    def __bool__(self) -> bool:
        raise TypeError("compare the verdict: an unknown must never pass for an answer")


def ask(
    query: Query, wanted: Sequence[Node] = (), effort: int = EFFORT, timeout_ms: int = TIMEOUT_MS
) -> Answer:
    """Decide the query, and give the values of the wanted terms if it has a model."""
    expressions = [query.expression(node) for node in wanted]
    timeout_ms = max(1, ceil(min(timeout_ms, 1000 * seconds_left())))
    with _interrupt_deferred():
        return _answer(query, expressions, effort, timeout_ms)


def _answer(query: Query, expressions: Sequence[str], effort: int, timeout_ms: int) -> Answer:
    import z3  # rechecking certificates works without it

    # A fresh context, so that nothing carries over from another query. The limits are the
    # solver's own: `set-option` would set them for every solver of the process.
    context = z3.Context()
    solver, parser = z3.SimpleSolver(context), z3.ParserContext(context)
    if not query.switches:  # with no core to find, Z3 may simplify first
        solver = z3.SolverFor("ALL", context)
    solver.set(rlimit=effort, timeout=timeout_ms, ctrl_c=False)
    ref, formulas = context.ref(), parser.from_string(query.text())
    for at in range(len(formulas)):  # without a Python object for each
        z3.Z3_solver_assert(ref, solver.solver, z3.Z3_ast_vector_get(ref, formulas.vector, at))
    count = len(query.switches)
    named = parser.from_string("".join(f"(assert s{at})" for at in range(count)))
    switches = (z3.Ast * count)(
        *[z3.Z3_ast_vector_get(ref, named.vector, at) for at in range(count)]
    )
    try:
        verdict = z3.Z3_solver_check_assumptions(ref, solver.solver, count, switches)
    except z3.Z3Exception as error:
        if not re.search("resource limit|canceled|timeout", str(error)):
            raise
        return Answer("unknown")
    if verdict == z3.Z3_L_FALSE:
        core = re.findall(r"\bs(\d+)", solver.unsat_core().sexpr()) if count else []
        return Answer("unsat", core=tuple(sorted(map(int, core))))
    if verdict != z3.Z3_L_TRUE:
        return Answer("unknown")
    if not expressions:
        return Answer("sat")
    model = solver.model()
    equations = parser.from_string("".join(f"(assert (= {each} {each}))" for each in expressions))
    values = (model.eval(equation.arg(0), model_completion=True) for equation in equations)
    return Answer("sat", values=tuple(exact_value(parse(value.sexpr())) for value in values))


@contextmanager
def _interrupt_deferred() -> Iterator[None]:
    """Ctrl-C would be lost in a finaliser of Z3's, or turned into another error by ctypes."""
    handler = signal.getsignal(signal.SIGINT)
    if not callable(handler) or threading.current_thread() is not threading.main_thread():
        yield
        return
    pressed: list[int] = []
    signal.signal(signal.SIGINT, lambda number, _: pressed.append(number))
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)
        if pressed:
            handler(signal.SIGINT, None)


def parse(text: str) -> Any:
    """An s-expression as nested lists."""
    stack: list[list[Any]] = [[]]
    for token in re.findall(r"[()]|[^\s()]+", text):
        if token == "(":
            stack.append([])
        else:
            finished = stack.pop() if token == ")" else token
            stack[-1].append(finished)
    return stack[0][0]


def exact_value(value: Any) -> Fraction | bool | None:
    match value:
        case "true" | "false":
            return bool(value == "true")
        case str() if re.fullmatch(r"[\d.]+", value):
            return Fraction(value)
        case ["-", x] if (inner := exact_value(x)) is not None:
            return -Fraction(inner)
        case ["/", x, y] if (top := exact_value(x)) is not None and (bottom := exact_value(y)):
            return Fraction(top) / bottom
    return None
