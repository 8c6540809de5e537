"""Decides claims that were made at run time, together with the stated claims that they use."""

from collections.abc import Sequence

from ..cache.proofs import ProofCache
from ..claims.claim import REGISTERED, Claim
from ..claims.deciding import decide
from ..pool import Pool, can_fork
from .catalogue import Catalogue, Sources
from .running import Results
from .workers import Hook, Setting, decided_in_worker


def catalogue_with(claims: Sequence[Claim]) -> Catalogue:
    """The claims take the place of any stated ones with their ids."""
    own = {claim.id for claim in claims}
    return Catalogue(Sources(), [*claims, *[c for c in REGISTERED if c.id not in own]], {})


def certify(claims: Sequence[Claim], hooks: Sequence[Hook] = (), jobs: int = 1) -> Results:
    """The stated claims are replayed or proved again, but `verify` runs their guards.

    Only forked workers know the claims, so elsewhere there is one job.
    """
    catalogue, selected = catalogue_with(claims), [claim.id for claim in claims]
    outcomes, waiting, cache = {}, list(selected), ProofCache()
    if jobs > 1 and can_fork():
        with Pool(jobs, Setting(catalogue, hooks, None).enter) as pool:
            outcomes = dict(zip(selected, pool.results(decided_in_worker, selected), strict=True))
        waiting = [used for outcome in outcomes.values() for used in outcome.uses]
    while waiting:
        if (id := waiting.pop(0)) not in outcomes:
            outcomes[id] = outcome = (
                decide(catalogue[id])
                if id in selected
                else cache.decide(catalogue[id], catalogue.claims, guards=False)
            )
            for hook in hooks:
                hook(catalogue[id], outcome)
            waiting += outcome.uses
    return Results(catalogue, selected, outcomes)
