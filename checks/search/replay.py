"""No game is reported until the exact model has confirmed it."""

from collections.abc import Iterator

from ...model import Kind, Packing, improving_moves
from ...model.deadline import NEVER, Undecided
from ..games import analyze, find_optimum
from .alternatives import Alternatives
from .question import Question
from .shards import Found


def holds_without_limit(packing: Packing, kind: Kind, optimum: int) -> bool:
    """Whether `analyze` and `solve`, which know no limit per bin, confirm the game."""
    verdicts = analyze(packing, kinds=["nash", kind])
    best = find_optimum(packing.game)
    is_stable = all(verdict.holds is True for verdict in verdicts.values())
    return is_stable and best.proven and best.packing.bin_count == optimum


def _holds_with_limit(packing: Packing, kind: Kind, optimum: int, per_bin: int) -> bool:
    targets = (packing.groups[move.target][0] for move in improving_moves(packing))
    others = Alternatives.of(packing, per_bin, NEVER)
    if any(len(target) < per_bin for target in targets) or others.packing_into(optimum - 1):
        return False
    if kind == "strong":
        return next(others.blocking_sets(), None) is None
    return kind == "nash" or others.improvement(kind) is None


def _conditions(question: Question, bins: int, optimum: int, found: Found) -> Iterator[bool]:
    packing, kind = found.equilibrium, question.equilibrium
    yield packing.game == found.optimal.game and packing.weights == question.weights
    yield (packing.bin_count, found.optimal.bin_count) == (bins, optimum)
    yield packing.item_count <= question.max_items
    yield all(item.size <= question.max_size for item in packing.game.counts)
    if question.max_per_bin is None:
        yield holds_without_limit(packing, kind, optimum)
    else:
        yield all(len(bin_) <= question.per_bin for bin_ in (*packing.bins, *found.optimal.bins))
        yield _holds_with_limit(packing, kind, optimum, question.per_bin)


def replay(question: Question, bins: int, optimum: int, found: Found) -> None:
    if not all(_conditions(question, bins, optimum, found)):
        raise Undecided(f"the model did not confirm the solver's game {found.equilibrium}")
