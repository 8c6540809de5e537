"""Samples and a search for counterexamples, for claims about the game that name no scenario."""

from collections.abc import Iterator
from functools import partial

from ....checks import Claim, Example, Scenario, default_scenario
from ..game import size
from .reading import Reading
from .samples import sample_packings


def _search(reading: Reading) -> Iterator[Example]:
    from .searching import counterexamples  # the searches are slow to import

    return counterexamples(reading)


@default_scenario
def _scenario(claim: Claim) -> Scenario | None:
    if size.symbol not in claim.statement.symbols:
        return None
    reading = Reading(claim)
    return Scenario(
        "packings",
        samples=lambda: reading.samples(sample_packings(reading.weights)),
        choices=reading.choices,
        describe=reading.describe,
        search=partial(_search, reading),
    )
