"""What the ids in a certificate stand for: today's statements, or those of an earlier release.

An earlier statement that differs from today's has a name of its own, `4.9 (earlier)`, which no
claim can have. So it cannot pass for today's, wherever it is used.
"""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from typing import Any

from ...model.errors import quoted
from ..claims.claim import ByCases, ByCitation, BySmallCases, ByTesting, Claim
from ..claims.deciding import certified_statement
from ..kernel.terms import Rejected, expand, require
from .released import Released, Statement

EARLIER = " (earlier)"
UNCERTIFIED = "no certificate of it was accepted in this run"


def standing_of(premise: Claim) -> str:
    """Why a premise had to be assumed."""
    match premise.method:
        case ByCitation(source):
            return f"cited from {source}"
        case BySmallCases() | ByCases():
            return "bounded evidence only"
        case ByTesting():
            return "tested only"
    return UNCERTIFIED


@dataclass
class Statements:
    """A worker that is not forked gets its own by calling `again`."""

    claims: Mapping[str, Claim]
    released: Released | None = None
    own: Collection[str] = ()  # a user's claims, which no release has stated
    of_variant: Mapping[str, Statement] = field(default_factory=dict)  # as the release stated them
    again: Callable[[], "Statements"] | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        return self.again, ()

    def today(self, id: str) -> Statement:
        require(id in self.claims, f"there is no claim {quoted(id, 80)}")
        claim = self.claims[id]
        require(claim.then is not None, f"{id} has no formal statement")
        formula = expand(certified_statement(claim))
        return Statement(formula, claim.witness is not None, standing_of(claim))

    def earlier(self, id: str) -> Statement | None:
        if id in self.of_variant:
            return self.of_variant[id]
        if self.released and id in self.released and id not in self.own:
            return self.released.statement(id)
        return None

    def named(self, id: str, *, as_released: bool) -> tuple[str, Statement]:
        require(type(id) is str, f"there is no claim {quoted(id, 80)}")
        earlier = self.earlier(id) if as_released else None
        try:
            today = self.today(id)
        except Rejected:
            if earlier is None:
                raise
        else:
            if earlier is None or earlier[:2] == today[:2]:
                return id, today
        return id + EARLIER, earlier

    def evidence_for(self, name: str) -> str:
        if not name.endswith(EARLIER):
            return standing_of(self.claims[name])
        earlier = self.earlier(name.removesuffix(EARLIER))
        assert earlier is not None
        return f"its earlier statement; {earlier.evidence or UNCERTIFIED}"
