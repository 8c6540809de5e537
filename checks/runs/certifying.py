"""Decides claims that were made at run time, together with the stated claims that they use."""

from collections.abc import Sequence

from ..cache.proofs import ProofCache
from ..claims.claim import REGISTERED, Claim
from ..claims.deciding import decide
from .catalogue import Catalogue, Sources
from .running import Results
from .workers import Hook


def catalogue_with(claims: Sequence[Claim]) -> Catalogue:
    """The claims take the place of any stated ones with their ids."""
    own = {claim.id for claim in claims}
    return Catalogue(Sources(), [*claims, *[c for c in REGISTERED if c.id not in own]], {})


def certify(claims: Sequence[Claim], hooks: Sequence[Hook] = ()) -> Results:
    """The stated claims are replayed or proved again, but `verify` runs their guards."""
    catalogue, selected = catalogue_with(claims), [claim.id for claim in claims]
    outcomes, waiting, cache = {}, list(selected), ProofCache()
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
