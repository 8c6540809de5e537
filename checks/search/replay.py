"""No game is reported until the exact model has confirmed it."""

from collections.abc import Iterator

from ...model import Kind, Packing, is_nash, simplified
from ...model.deadline import Undecided
from ...model.rules import within_limit
from ..games import analyze, find_optimum
from .question import Question
from .shards import Found

_SIMPLE_DENOMINATOR = 10**4


def is_confirmed(packing: Packing, kind: Kind, optimum: int) -> bool:
    """Whether `analyze` and `solve` find the packing stable, and its game's optimum as stated."""
    if not is_nash(packing) or analyze(packing, kinds=[kind])[kind].holds is not True:
        return False
    best = find_optimum(packing.game)
    return best.proven and best.packing.bin_count == optimum


def _conditions(question: Question, bins: int, optimum: int, found: Found) -> Iterator[bool]:
    packing, limit = found.equilibrium, question.max_per_bin
    yield packing.game == found.optimal.game and packing.weights == question.weights
    yield (packing.bin_count, found.optimal.bin_count) == (bins, optimum)
    yield packing.item_count <= question.max_items
    yield all(item.size <= question.max_size for item in packing.game.counts)
    yield all(within_limit(len(bin_), limit) for bin_ in (*packing.bins, *found.optimal.bins))
    yield is_confirmed(packing.limited(limit), question.equilibrium, optimum)


def replay(question: Question, bins: int, optimum: int, found: Found) -> Found:
    """The game once it is confirmed; if its sizes are long, a simpler one that is confirmed too."""

    def holds(equilibrium: Packing, optimal: Packing) -> bool:
        return all(_conditions(question, bins, optimum, Found(equilibrium, optimal)))

    if not holds(found.equilibrium, found.optimal):
        raise Undecided(f"the model did not confirm the solver's game {found.equilibrium}")
    if all(x.size.denominator <= _SIMPLE_DENOMINATOR for x in found.equilibrium.game.counts):
        return found
    return Found(*simplified([found.equilibrium, found.optimal], holds))
