"""A claim: its id, its words, its formal statement, and the kind of evidence that it offers."""

import re
import sys
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, TypeVar

from ..kernel.terms import Node
from ..language.substitution import Substitution, as_nodes
from ..language.terms import And, Term, TermError, term
from ..proving.lemmas import Instance, instance_of
from ..proving.proof import Proof
from .examples import Example, Scenario
from .extrema import Extremum
from .schemas import Schema

Script = Callable[[Proof], object]
AnyScript = TypeVar("AnyScript", bound=Script)
Check = Callable[[Any], bool]


@dataclass(frozen=True)
class Erratum:
    """A fault in the printed text.

    `false`: a statement is false. `gap`: an argument misses a case. `step`: a step of a proof is
    wrong. `typo`: a misprint. `repair` is the id of the claim that takes the faulty one's place.
    `affects` names claims whose printed proofs rely on it, where our own proofs do not.
    `same_as` names the claim whose erratum is this same fault, so that it counts once.
    """

    kind: Literal["false", "gap", "step", "typo"]
    printed: str
    correct: str
    repair: str = ""
    affects: Sequence[str] = ()
    same_as: str = ""

    @property
    def names(self) -> list[str]:
        """The ids of the claims that it refers to."""
        return [id for id in (self.repair, *self.affects, self.same_as) if id]


@dataclass(frozen=True)
class ByProof:
    """A derivation that the kernel replays."""


@dataclass(frozen=True)
class BySmallCases:
    """Z3 decides the statement for all values in each shape."""

    shapes: Callable[[], Iterable[Example]]
    limit: str


@dataclass(frozen=True)
class ByCases:
    """Every case up to a limit is tried: by `check`, or else as an Example of the statement."""

    cases: Callable[[], Iterable[Any]]
    limit: str
    check: Check | None = None


@dataclass(frozen=True)
class ByTesting:
    """Hypothesis looks for a case that fails `check`, or else for an Example that refutes."""

    strategy: Callable[[], Any]
    check: Check | None = None


@dataclass(frozen=True)
class ByCitation:
    source: str


@dataclass(frozen=True)
class ByParts:
    """The claim is the conjunction of the claims whose ids extend its own."""


Method = ByProof | BySmallCases | ByCases | ByTesting | ByCitation | ByParts


@dataclass(eq=False)
class Claim:
    id: str
    words: str
    given: Sequence[Term] = ()
    then: Term | None = None
    method: Method = field(default_factory=ByProof)
    over: Scenario | None = None
    examples: Sequence[Example] = ()
    uses: Sequence["Claim"] = ()  # proofs record theirs; other evidence has to list them
    erratum: Erratum | None = None
    witness: Example | None = None  # values at which the statement is false, if it is recorded so
    extremum: Extremum | None = None
    script: Script | None = None
    file: str = ""
    line: int = 0
    schema: Schema | None = None  # of which `given` and `then` are an instance

    def __post_init__(self) -> None:
        if not re.fullmatch(r"[\w.+-]+(/[\w.+-]+)*", self.id) or ".." in self.id:
            raise ValueError(f"{self.id!r} is not an id: use letters, digits, . + - _ and /")
        if not isinstance(self.method, Method):
            raise TypeError(f'{self.id}: by= takes evidence, such as ByCitation("a source")')
        for name in ("shapes", "cases", "strategy"):
            if not callable(getattr(self.method, name, list)):
                raise TypeError(f"{self.id}: give the {name} as a function, as in lambda: [...]")
        for formula in [*self.given, *([] if self.then is None else [self.then])]:
            if term(formula).node.sort != "b":
                raise TermError(f"{self.id}: {formula!r} is a number, not a formula")
        # They would print alike, so the statement would not say what it seems to.
        symbols = () if self.then is None else self.statement.symbols
        for (name, _), count in Counter((s.name, len(s.parameters)) for s in symbols).items():
            if count > 1:
                raise TermError(f"{self.id}: two different symbols are both named {name}")
        self.words = " ".join(self.words.split())

    @property
    def statement(self) -> Node:
        """The hypotheses imply the conclusion, for all values of the symbols."""
        if self.then is None:
            raise TermError(f"{self.id} has no formal statement")
        return (And(*self.given).implies(self.then) if self.given else self.then).node

    @property
    def shown(self) -> Schema:
        """The statement as a reader gets it."""
        if self.then is None:
            raise TermError(f"{self.id} has no formal statement")
        return self.schema or Schema(self.given, self.then)

    def as_premise(self) -> Node:
        if self.witness is not None:
            raise TermError(f"{self.id} is false, so no proof may use it")
        return self.statement

    def __call__(self, /, *values: Substitution, **named: Any) -> Instance:
        """The claim as a lemma, with values by its symbols' names or in mappings."""
        return instance_of(self, values, named)

    def proof(self, script: AnyScript) -> AnyScript:
        """Decorate the steps of the proof. Without any, the statement must follow at once."""
        self.script = script
        return script


REGISTERED: list[Claim] = []
DEFAULT_SCENARIOS: list[Callable[[Claim], Scenario | None]] = []


def default_scenario(offer: Callable[[Claim], Scenario | None]) -> None:
    """Decorate a function that gives a scenario to those claims without `over` that it knows."""
    DEFAULT_SCENARIOS.append(offer)


def top_level() -> tuple[str, int]:
    """The file and line of the innermost module that is being run."""
    frame = sys._getframe(1)
    while frame.f_back and frame.f_code.co_name != "<module>":
        frame = frame.f_back
    return frame.f_code.co_filename, frame.f_lineno


def register(new: Claim) -> Claim:
    """Record the claim under the module whose import created it."""
    new.file, new.line = top_level()
    REGISTERED.append(new)
    return new


def claim(
    id: str,
    words: str,
    *,
    given: Sequence[Term] = (),
    then: Term | None = None,
    by: Method | None = None,
    over: Scenario | None = None,
    examples: Sequence[Example] = (),
    uses: Sequence[Claim] = (),
    erratum: Erratum | None = None,
    extremum: Extremum | None = None,
    where: Substitution | None = None,
    folded: Substitution | None = None,
) -> Claim:
    """State a claim. Its grade comes from the evidence: a proof, unless `by` offers other.

    `where` and `folded` give values to symbols of the statement, which is shown without them.
    """
    schema = None
    if then is not None and (where or folded):
        schema = Schema(given, then, as_nodes(where or {}), as_nodes(folded or {}))
        given, then = [*map(schema.instance, given)], schema.instance(then)
    stated = Claim(id, words, given, then, by or ByProof(), over, examples, uses, erratum)
    stated.extremum, stated.schema = extremum, schema
    return register(stated)


def refuted(
    id: str,
    words: str,
    *,
    given: Sequence[Term] = (),
    then: Term,
    erratum: Erratum,
    witness: Example | None = None,
    over: Scenario | None = None,
) -> Claim:
    """Record a printed statement as false. A statement without variables needs no witness."""
    false = Claim(
        id, words, given, then, over=over, erratum=erratum, witness=witness or Example({})
    )
    return register(false)


def in_parts(id: str, words: str, *, erratum: Erratum | None = None) -> Claim:
    """A statement made of the claims `id/…`, apart from the steps of its proof, `id/proof/…`."""
    return register(Claim(id, words, method=ByParts(), erratum=erratum))


def is_part(part: str, whole: str) -> bool:
    return part.startswith(whole + "/") and "proof" not in part[len(whole) :].split("/")
