"""A number that is the sum of a series. A limit is not a term, so nested intervals stand for it."""

from collections.abc import Callable
from fractions import Fraction

from ....checks import And, Int, Scenario, Term, Value, claim, define, value_of

level = Int("L")
MOST_LEVELS = 200  # that are tried for a series' digits

Indexed = Callable[[Term], Value]


def closes_in(partial: Callable[[Term], Term], tail: Callable[[Term], Term]) -> Term:
    """The interval of one level holds that of the next, and is no longer than 1/L."""
    here, after = level, level + 1
    return And(
        partial(here) < partial(after),
        partial(after) + tail(after) <= partial(here) + tail(here),
        tail(here) >= 0,
        here * tail(here) <= 1,
    )


class Series:
    """The one number in all the intervals [partial(L), partial(L) + tail(L)] for L ≥ `first`.

    The author proves `converges`, the claim with the given id, which every price statement about
    the series repeats.
    """

    def __init__(self, id: str, name: str, partial: Indexed, tail: Indexed, first: int = 1) -> None:
        if first < 1:
            raise ValueError(f"{id}: the first level of a series is at least 1")
        self.name, self.first = name, first
        self.partial = define(name, int)(partial)
        self.tail = define(f"{name}_tail", int)(tail)
        for symbol in (self.partial(0) + self.tail(0)).node.symbols:
            raise ValueError(f"{id}: a series is a number, so it cannot depend on {symbol.name}")
        self.converges = claim(
            id,
            f"""The partial sums {name}(L) rise, and do not rise with their tails added, which
            tend to 0. So these intervals close in on one number, {name}∞.""",
            given=[level >= first],
            then=closes_in(self.partial, self.tail),
            over=Scenario("levels", choices={level: [first, first + 1]}),
        )

    def level_within(self, width: Fraction) -> int:
        """The first level whose interval is at most this long, or else a late one."""
        levels = range(self.first, self.first + MOST_LEVELS)
        return next((each for each in levels if value_of(self.tail(each)) <= width), levels[-1])

    def interval(self, at: int) -> tuple[Fraction, Fraction]:
        low = value_of(self.partial(at))
        return low, low + value_of(self.tail(at))
