"""Replays a proof: a list of steps, each of which yields a formula that is true for all values."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from .arithmetic import Problem
from .axioms import AXIOMS
from .terms import Node, Rejected, expand, make, require, substitute


class Step(NamedTuple):
    rule: str
    terms: tuple[Node, ...] = ()
    facts: tuple[int, ...] = ()  # earlier steps
    data: Any = None


class Derivation(NamedTuple):
    """What a replay showed: the statement follows from the premises if each query has no model."""

    premises: tuple[str, ...]
    queries: tuple[tuple[Node, ...], ...]


def replay(
    statement: Node, steps: Sequence[Step], statement_of: Callable[[str], Node]
) -> Derivation:
    """Accept the steps only if the last one yields exactly this statement."""
    facts: list[Node] = []
    premises, queries = [], []
    for position, (rule, terms, earlier, data) in enumerate(steps):
        try:
            require(all(t.plain and not t.loose for t in terms), "a term is not plain")
            require(all(0 <= i < position for i in earlier), "a fact is not an earlier step")
            known = [facts[i] for i in earlier]
            if rule == "premise":
                premises.append(data)
                fact = expand(statement_of(data))
            elif rule == "substitute":
                fact = substitute(known[0], _values(terms))
            elif rule in ("conclude", "solver"):
                (fact,) = terms
                query = (*known, make("not", fact))
                if rule == "conclude":
                    Problem(query).refute(data)
                else:
                    queries.append(query)
            else:
                require(rule in AXIOMS, "unknown rule")
                fact = AXIOMS[rule](*terms)
        except (Rejected, ValueError, TypeError, IndexError, RecursionError) as error:
            raise Rejected(f"step {position} ({rule!r:.20}): {error}") from None
        facts.append(fact)
    require(facts and facts[-1] is expand(statement), "the last step is not the statement")
    return Derivation(tuple(dict.fromkeys(premises)), tuple(queries))


def _values(terms: Sequence[Node]) -> Mapping[Any, Node]:
    """The terms alternate: an occurrence of a symbol, then its value."""
    require(all(term.op == "sym" for term in terms[::2]), "only a symbol can be replaced")
    return {symbol.data: value for symbol, value in zip(terms[::2], terms[1::2], strict=True)}
