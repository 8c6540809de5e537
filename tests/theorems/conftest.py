import pytest

from selfishpack.checks import Proof, Stuck
from selfishpack.checks.claims import claim as claims
from selfishpack.checks.claims.deciding import Outcome, replayed
from selfishpack.checks.kernel.grades import Grade
from selfishpack.theorems.library.prices import bounds


@pytest.fixture
def unlisted(monkeypatch):
    """Claims and bounds that a test states stay out of the catalogue and the table."""
    monkeypatch.setattr(claims, "REGISTERED", [])
    monkeypatch.setattr(bounds, "BOUNDS", [])


@pytest.fixture
def is_certified(unlisted):
    """Whether a claim's script goes through, with no search for a counterexample if not."""

    def goes_through(claim):
        try:
            grade = replayed(claim, Proof(claim.given, claim.then), Outcome(claim.id))
        except Stuck:
            return False
        return grade is Grade.CERTIFIED

    return goes_through
