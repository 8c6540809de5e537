"""The search for a better bound on the SPO-PoA, from start to end."""

from collections.abc import Callable
from fractions import Fraction
from math import ceil

from ...model.deadline import Deadline
from .argument import Argument
from .cases import Tree
from .trimming import argument_for

DEFAULT_SECONDS = 150.0
GROWING = 0.7  # the share of the time that goes into new cases; the rest goes into trimming
DIGITS = 4


def find_argument(
    progress: Callable[[str], None], time_limit: float | None, target: Fraction | None = None
) -> Argument:
    """Search until the target is met, nothing more suggests itself, or the time is up."""
    end = Deadline(DEFAULT_SECONDS if time_limit is None else time_limit)
    growing = Deadline(end.remaining * GROWING)
    tree, shown = Tree(), None
    while True:
        bound = Fraction(ceil(tree.worst.weights.bound * 10**DIGITS), 10**DIGITS)
        if shown is None or bound < shown:
            cases, lemmas = len(tree.root.leaves()), len(tree.lemmas)
            progress(f"{float(bound):.{DIGITS}f} (cases: {cases}, repacking lemmas: {lemmas})")
            shown = bound
        if (target and bound <= target) or not growing.remaining or not tree.grow():
            break
    progress("dropping what the bound does not need")
    return argument_for(tree, max(bound, target or bound), end)
