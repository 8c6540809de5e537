"""Asks Z3. Queries go as SMT-LIB text, so no Python number or operator ever reaches it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ..kernel.terms import Node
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


class Session:
    """One fresh Z3 context, so that no limit or assertion carries over from another query."""

    def __init__(self, effort: int = EFFORT, timeout_ms: int = TIMEOUT_MS) -> None:
        import z3  # rechecking certificates works without it

        self.z3, self.context = z3, z3.Context()
        self.send(
            "(set-option :produce-unsat-cores true)"
            f"(set-option :rlimit {effort})(set-option :timeout {timeout_ms})"
        )

    def send(self, text: str) -> str:
        return str(self.z3.Z3_eval_smtlib2_string(self.context.ref(), text)).strip()

    def decide(self, script: str) -> str:
        try:
            verdict = self.send(script)
        except self.z3.Z3Exception as error:
            if not re.search("resource limit|canceled|timeout", str(error)):
                raise
            return "unknown"
        return verdict if verdict in ("sat", "unsat") else "unknown"


def ask(
    query: Query, wanted: Sequence[Node] = (), effort: int = EFFORT, timeout_ms: int = TIMEOUT_MS
) -> Answer:
    """Decide the query, and give the values of the wanted terms if it has a model."""
    expressions = [query.expression(node) for node in wanted]
    session = Session(effort, timeout_ms)
    verdict = session.decide(query.script())
    if verdict == "unsat" and query.switches:
        core = re.findall(r"s(\d+)", session.send("(get-unsat-core)"))
        return Answer(verdict, core=tuple(sorted(map(int, core))))
    if verdict == "sat" and wanted:
        pairs = parse(session.send(f"(get-value ({' '.join(expressions)}))"))
        return Answer(verdict, values=tuple(exact_value(value) for _, value in pairs))
    return Answer(verdict)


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
