"""What a search for a better bound returns."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ...checks import Claim


@dataclass(frozen=True)
class Improvement:
    """A proposed bound. It counts only once the kernel has accepted all of the claims."""

    bound: Fraction
    argument: dict[str, Any]  # versioned JSON, in the form that theorems/beyond stores
    claims: Sequence[Claim]  # not registered; the last one states the bound
    summary: str
