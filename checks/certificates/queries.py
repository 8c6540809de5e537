"""The arithmetic steps of a proof as SMT-LIB 2 scripts, and cvc5's opinion of them."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from importlib.util import find_spec
from typing import NamedTuple

from ...model.errors import InputError
from ..claims.claim import BySmallCases, Claim
from ..claims.deciding import GREEN, Outcome, certified_statement
from ..claims.small_cases import query_in
from ..kernel.replay import replay
from ..kernel.terms import make
from ..proving.smtlib import Query

CVC5_SECONDS = 20
CONFIRMED = "; cvc5 confirms"


class Obligation(NamedTuple):
    """A query that must have no model."""

    name: str  # "step-12" or "shape-3"
    trusted: bool  # Z3's word was taken for it; otherwise the kernel has refuted it
    make_query: Callable[[], Query]

    @property
    def query(self) -> Query:
        return self.make_query()

    def script(self, id: str) -> str:
        judge = "Z3 alone" if self.trusted else "the kernel"
        head = f"; selfishpack query, version 1: {id}, {self.name}, refuted by {judge}\n"
        return f"{head}(set-info :status unsat)\n{self.query.script()}"


def obligations(claim: Claim, outcome: Outcome, trusted_only: bool = False) -> Iterator[Obligation]:
    """The queries behind a green outcome that still has its steps."""
    if outcome.status not in GREEN:
        return
    if isinstance(claim.method, BySmallCases):
        denial = make("not", claim.statement)
        for count, shape in enumerate(claim.method.shapes(), 1):
            yield Obligation(f"shape-{count}", True, partial(query_in, denial, shape))
    steps = outcome.steps
    wanted = ("solver",) if trusted_only else ("solver", "conclude")
    positions = [at for at, step in enumerate(steps) if step.rule in ("solver", "conclude")]
    if any(steps[at].rule in wanted for at in positions):
        # With every refutation left to a solver, the kernel lists what there is to refute.
        left_open = [s._replace(rule="solver") if s.rule == "conclude" else s for s in steps]
        derivation = replay(certified_statement(claim), left_open, outcome.premises.__getitem__)
        for at, formulas in zip(positions, derivation.queries, strict=True):
            if steps[at].rule in wanted:
                trusted = steps[at].rule == "solver"
                yield Obligation(f"step-{at}", trusted, partial(Query, formulas, nonlinear=trusted))


def require_cvc5() -> None:
    if find_spec("cvc5") is None:
        raise InputError("cvc5 is not installed; it is an extra: pip install 'selfishpack[cvc5]'")


def ask_cvc5(script: str) -> str:
    """cvc5's answer: "sat", "unsat" or "unknown"."""
    import cvc5

    solver = cvc5.Solver(cvc5.TermManager())
    solver.setOption("tlimit-per", str(CVC5_SECONDS * 1000))
    with suppress(RuntimeError):  # its complete method for products, which some builds lack
        solver.setOption("nl-cov", "true")
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, script, "query")
    output = ""
    while not (command := parser.nextCommand()).isNull():
        output += command.invoke(solver, parser.getSymbolManager())
    return output.strip() if output.strip() in ("sat", "unsat") else "unknown"


def second_opinion(outcome: Outcome, asked: Sequence[Obligation]) -> None:
    """Amend the outcome: a model from cvc5 fails it, and no answer leaves it undecided."""
    answers = {each.name: ask_cvc5(each.query.script()) for each in asked}
    if disputed := [name for name, answer in answers.items() if answer == "sat"]:
        outcome.status, outcome.grade = "failed", None
        outcome.detail = f"cvc5 disagrees: it finds a model of {', '.join(disputed)}"
    elif unanswered := [name for name, answer in answers.items() if answer != "unsat"]:
        outcome.status, outcome.grade = "undecided", None
        outcome.detail = f"cvc5 answered unknown to {', '.join(unanswered)}"
    elif answers:
        outcome.detail += f"{CONFIRMED} {len(answers)} {'queries' if asked[1:] else 'query'}"
