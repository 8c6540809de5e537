"""Sequences of moves in the game itself: items have sizes, bins have room, and movers pay less."""

from collections.abc import Callable

from ....checks import And, Count, ForAll, If, Range, Sum, Term, define, named
from ...library.game import items, n, size
from .sequences import RUN, Row, bins, length, m, moments, mover, start, target, times

Places = Callable[[Term, Term], Term]  # the bin of an item at a time


@define("share", int)
def share(k: Term) -> Term:
    """What each of the k items of a bin pays."""
    return If(k > 0, 1 / k, 0)


def always_fit(place: Places, sizes: Row, among: Range) -> Term:
    def load(t: Term, b: Term) -> Term:
        return Sum(items, sizes, where=lambda x: place(t, x) == b)

    return ForAll(moments, lambda t: ForAll(among, lambda b: load(t, b) <= 1))


def pays_less(place: Places, t: Term, item: Term, new_bin: Term) -> Term:
    before = Count(items, lambda x: place(t, x) == place(t, item))
    return share(Count(items, lambda x: place(t + 1, x) == new_bin)) < share(before)


def all_pay_less(place: Places, movers: Row, targets: Row) -> Term:
    return ForAll(times, lambda t: pays_less(place, t, movers(t), targets(t)))


place = define("place", int, int)(lambda t, x: RUN.place(t, x))
in_range = ForAll(items, lambda x: bins.has(start(x))) & ForAll(
    times, lambda t: items.has(mover(t)) & bins.has(target(t))
)
movers_gain = named("each_mover_pays_less", all_pay_less(place, mover, target))


def is_play_with(sizes: Row) -> Term:
    return And(
        n >= 0,
        m >= 0,
        length >= 0,
        ForAll(items, lambda x: (0 < sizes(x)) & (sizes(x) <= 1)),
        in_range,
        always_fit(place, sizes, bins),
        movers_gain,
    )


is_play = named("moves_are_valid_and_improving", is_play_with(size))
