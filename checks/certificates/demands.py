"""Demands on a recheck, beyond that no file is rejected. Only today's claims count."""

from collections.abc import Iterable, Mapping

from ..cache.functions import reading_of
from ..claims.claim import ByParts, ByProof, Claim
from .rechecking import Recheck, parts_of
from .statements import EARLIER


def _lack(id: str, result: Recheck) -> str:
    if id + EARLIER in result.premises:
        return "only its earlier statement was accepted"
    return "no certificate of it was accepted"


def unmet(required: Iterable[str], result: Recheck, claims: Mapping[str, Claim]) -> dict[str, str]:
    """Those of the claims, or of their parts, that are not accepted with nothing assumed."""
    found, shown = {}, set(result.unconditional)
    for whole in required:
        if whole not in claims:
            found[whole] = "there is no such claim today"
            continue
        ids = parts_of(whole, claims) if isinstance(claims[whole].method, ByParts) else [whole]
        for id in ids:
            if id not in shown and not isinstance(claims[id].method, ByParts):
                accepted = id in result.premises
                found[id] = "it rests on an assumed premise" if accepted else _lack(id, result)
    return found


def missing(subject: Iterable[str], result: Recheck, claims: Mapping[str, Claim]) -> dict[str, str]:
    """Those of the claims, and of the assumed premises, that have a proof but no certificate."""
    found = {}
    for id in [*subject, *result.assumed]:
        if id.endswith(EARLIER):
            found[id] = "a certificate rests on it, and none of it was accepted"
        elif id not in result.premises and _can_be_certified(claims[id]):
            found[id] = _lack(id, result)
    return found


def _can_be_certified(claim: Claim) -> bool:
    """A script that says `trust` leaves a step to Z3."""
    code = getattr(claim.script, "__code__", None)
    return isinstance(claim.method, ByProof) and not (code and "trust" in reading_of(code).names)
