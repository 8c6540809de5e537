"""Deciding one claim of a run, here or in a worker process."""

import gc
from collections.abc import Callable, Sequence
from dataclasses import replace

from ..cache.proofs import ProofCache
from ..claims.claim import REGISTERED, Claim, top_level
from ..claims.deciding import GREEN, Outcome, decide
from ..kernel.terms import expand
from .catalogue import Catalogue, Sources, load

# Called in the process that decided a claim, while the outcome still has its steps. It may amend
# the outcome. It has to be picklable: a function of a module, or a `partial` of one.
Hook = Callable[[Claim, Outcome], None]


def decided(
    claim: Claim, catalogue: Catalogue, hooks: Sequence[Hook], cache: ProofCache | None
) -> Outcome:
    """The outcome after the hooks, without the terms, which cannot leave their process."""
    before = len(REGISTERED)
    try:
        outcome = cache.decide(claim, catalogue.claims) if cache else decide(claim)
        late = [each.id for each in REGISTERED[before:] if each.file == top_level()[0]]
        if late and outcome.status in GREEN:
            if cache:
                cache.forget(claim)
            detail = f"it states {late[0]}, which no run would decide; state that outside the proof"
            return Outcome(claim.id, detail=detail)
        # A proof names its premises by id, so the claims that are decided must be those it used.
        for id, statement in outcome.premises.items():
            if id in catalogue and expand(catalogue[id].as_premise()) is not expand(statement):
                return Outcome(claim.id, detail=f"it uses another statement under the id {id}")
        for hook in hooks:
            hook(claim, outcome)
    except KeyboardInterrupt:
        raise
    except BaseException as error:  # even sys.exit(0) or pytest.skip() in a claim is no pass
        return Outcome(claim.id, detail=f"{type(error).__name__}: {error}")
    if outcome.reused:  # a replay leaves terms and little else, so a collection would be wasted
        gc.freeze()
    grade = outcome.grade if outcome.status in GREEN else None
    return replace(outcome, grade=grade, steps=[], premises={}, known=())


class Setting:
    """What a worker needs. One that is not forked gets the sources, and loads them itself."""

    current: "Setting"

    def __init__(
        self, claims: Catalogue | Sources, hooks: Sequence[Hook], cache: ProofCache | None
    ) -> None:
        self.catalogue = load(claims, strict=False) if isinstance(claims, Sources) else claims
        self.hooks, self.cache = hooks, cache

    def __reduce__(self) -> tuple[object, ...]:
        return Setting, (self.catalogue.sources, self.hooks, self.cache)

    def enter(self) -> None:
        Setting.current = self


def decided_in_worker(id: str) -> Outcome:
    setting = Setting.current
    return decided(setting.catalogue[id], setting.catalogue, setting.hooks, setting.cache)
