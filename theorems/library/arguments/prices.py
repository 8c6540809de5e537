"""What the searches find, as statements about a price; and what the suite knows of that price."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from fractions import Fraction

from ....checks import Claim, Proof
from ....checks.claims.claim import REGISTERED
from ....model import Packing
from ....model.formats.arguments import Argument
from ....model.formats.variants import Setting
from ..game import NASH, Games, Kind
from ..item_types.repeating import by_repeating
from ..prices.bounds import BOUNDS, Bound, Price, anarchy
from .classes import games_of, kind_of
from .proofs import claims_of

UPPER, LOWER = "bounds/upper", "bounds/lower"


def price_of(setting: Setting) -> Price:
    return anarchy(kind_of(setting), games_of(setting))


@contextmanager
def _unregistered() -> Iterator[None]:
    """A bound that is stated at run time is no part of the suite."""
    claims, bounds = len(REGISTERED), len(BOUNDS)
    try:
        yield
    finally:
        del REGISTERED[claims:], BOUNDS[bounds:]


def upper_claims(argument: Argument) -> Sequence[Claim]:
    """The last of them is the price statement."""
    price, steps = price_of(argument.setting), claims_of(f"{UPPER}/proof/bins", argument)
    words = f"With {argument.setting}, the {price.name} is at most {argument.bound}."
    with _unregistered():
        bound = price.at_most(UPPER, words, argument.bound, argument.constant)

    @bound.proof
    def _(p: Proof) -> None:
        p.note(steps[-1])

    return [*steps, bound.claim]


def lower_claims(setting: Setting, equilibrium: Packing, other: Packing) -> Sequence[Claim]:
    """The last of them is the price statement."""
    price, ratio = price_of(setting), Fraction(equilibrium.bin_count, other.bin_count)
    words = f"With {setting}, the {price.name} is at least {ratio}."
    with _unregistered():
        repeated, bound = by_repeating(LOWER, words, price, equilibrium, other)
    return [repeated, bound.claim]


def _within(games: Games, kind: Kind, wider: Games, weaker: Kind) -> bool:
    """Whether each equilibrium of the first kind and class is one of the second."""
    return (
        wider.weights in (games.weights, "general")
        and (games.max_size or 1) <= (wider.max_size or 1)
        and games.max_items == wider.max_items
        and weaker in (kind, NASH)
    )


def stated_bounds(price: Price) -> tuple[Bound | None, Bound | None]:
    """The best lower and upper bound on a price of anarchy among those stated so far.

    The worst equilibrium is no better than the best, and no better in a wider class.
    """
    lower, upper = [], []
    for bound in BOUNDS:
        own, theirs = (price.games, price.kind), (bound.price.games, bound.price.kind)
        if bound.side != "upper" and _within(*theirs, *own):
            lower.append(bound)
        if bound.side != "lower" and bound.price.worst and _within(*own, *theirs):
            upper.append(bound)

    def directness(bound: Bound) -> tuple[bool, bool]:
        return bound.price.key != price.key, bound.side != "exact"

    return (
        min(lower, key=lambda bound: (-bound.interval[0], directness(bound)), default=None),
        min(upper, key=lambda bound: (bound.interval[1], directness(bound)), default=None),
    )
