"""Strong equilibria when no bin may hold more than K items. The proofs need no change."""

from ....checks import Int, Proof, claim
from ....model import Packing
from ..game import Games
from ..small_games import weighted_example
from . import coalitions, implications

__all__ = [
    "LIMITED", "most_items", "strong_is_nash", "strong_is_unblocked", "unblocked_is_strong",
]  # fmt: skip

most_items = Int("K")
LIMITED = Games("general", max_items=most_items)

# The two items would gain together if they were allowed to share a bin.
_EXAMPLES = [weighted_example(Packing.of([["1/3"], ["1/4"]])) | {most_items: 1}]

unblocked_is_strong = claim(
    "game/limit/unblocked-is-strong",
    "Under a limit too, no coalition gains if no set that may share a bin blocks.",
    given=[LIMITED.is_packing, LIMITED.unblocked],
    then=LIMITED.is_strong,
    examples=_EXAMPLES,
)


@unblocked_is_strong.proof
def _(p: Proof) -> None:
    coalitions.no_coalition_gains(p, LIMITED)


strong_is_unblocked = claim(
    "game/limit/strong-is-unblocked",
    "Under a limit too, no set that may share a bin blocks a strong equilibrium.",
    given=[LIMITED.is_packing, LIMITED.is_strong],
    then=LIMITED.unblocked,
    examples=_EXAMPLES,
)


@strong_is_unblocked.proof
def _(p: Proof) -> None:
    coalitions.no_set_blocks(p, LIMITED)


strong_is_nash = claim(
    "game/limit/strong-implies-nash",
    "Under a limit too, a strong equilibrium is a Nash equilibrium.",
    given=[LIMITED.is_packing, LIMITED.is_strong],
    then=LIMITED.stable,
    examples=_EXAMPLES,
)


@strong_is_nash.proof
def _(p: Proof) -> None:
    implications.no_single_item_gains(p, LIMITED, strong_is_unblocked)
