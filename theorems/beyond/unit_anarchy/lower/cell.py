"""One rung of one level of the construction, and the inequalities that it has to meet.

An optimal bin that reaches level k has the room 1/k − δ. It takes an *a-item* of size
1/(k + 1) + x·e, for an *offset* x and a unit e = 2K·δ. With the top offset it goes on to level K.
Otherwise it ends with the *b-item* of size 1/K − x·e − δ, which fills it.

In the equilibrium the a-items lie k to a bin, and the b-items K − 1 to a bin. No offset is below
−G, so a bin of a-items is stable if its offsets add up to more than G. No offset of a b-item is
above H, so a bin of those is stable if its offsets add up to less than −H.
"""

from dataclasses import dataclass

from .....checks import And, Example, Int, Real, Term, Value, claim, term, total
from ....library.estimates import estimate
from ....library.families import Bins, Level, rung
from ....library.game import k
from ..value import PROOF, gain, going_on, next_level

rungs = Int("d")


def growth(k: Term) -> Term:
    """How many times larger the next level's δ is."""
    return 10 * rungs * k**6


@dataclass(frozen=True, eq=False)
class Cell:
    k: Term
    delta: Term

    @property
    def K(self) -> Term:
        return next_level(self.k)

    def offsets(self, j: Value) -> dict[str, Term]:
        """A bin of a-items has k − 1 of one offset, and one that brings the sum to G + 1."""
        k = self.k
        G = 3 * rungs * k**3

        def partner(x: Term) -> Term:
            return G + 1 - (k - 1) * x

        soft = 3 * rungs * (k * k - 1)
        rising = soft + 3 * j
        return {
            "low": -G, "top": partner(-G),
            "soft": soft, "hard": partner(soft),
            "rising": rising, "falling": partner(rising),
        }  # fmt: skip

    def sizes(self, j: Value) -> dict[str, Term]:
        unit, offsets = 2 * self.K * self.delta, self.offsets(j)
        a = {f"a {name}": 1 / (self.k + 1) + x * unit for name, x in offsets.items()}
        del offsets["top"]
        return a | {f"b {name}": 1 / self.K - x * unit - self.delta for name, x in offsets.items()}

    @property
    def least(self) -> tuple[Term, Term]:
        """The smallest a-item and the smallest b-item."""
        return self.sizes(0)["a low"], self.sizes(0)["b hard"]

    def each_item(self, x: Term, count: Term, load: Term) -> Term:
        a, b = ((x >= least) & (1 - load < least) for least in self.least)
        return ((count == self.k) & a) | ((count == self.K - 1) & b)

    def level(self, j: Value, ratio: Value) -> Level:
        k = self.k
        tops, some = k * (k * k - 1) + 1, (k * k - 2) * (k - 1)
        a_bins = [
            Bins(tops, {"a top": 1, "a low": k - 1}),
            Bins(some, {"a hard": 1, "a soft": k - 1}),
            Bins((k - 1) * some, {"a falling": 1, "a rising": k - 1}),
        ]
        b_bins = [
            Bins(k - 1, {"b low": k + 1, "b hard": k * k - 2}),
            # With the falling offset of their own rung these would add up to k − H.
            Bins(
                some,
                {"b low": k, "b soft": k - 1, "b rising": (k - 1) ** 2},
                above={"b falling": k - 1},
            ),
        ]
        ending = [
            Bins(bins.copies * number, {kind: 1, f"b{kind[1:]}": 1})
            for bins in a_bins
            for kind, number in bins.items.items()
            if kind != "a top"
        ]
        return Level(
            sizes=self.sizes(j),
            equilibrium=[*a_bins, *b_bins],
            going_on=Bins(tops, {"a top": 1}),
            ending=ending,
            room=1 / k - self.delta,
            ratio=ratio,
            each_item=self.each_item,
        )


delta = Real("δ")
_CELL = Cell(k, delta)
K = _CELL.K
_small = [delta > 0, delta <= 1 / K / K / growth(k), rungs >= 1, k >= 2]
_SAMPLE = Example({k: 2, rungs: 1, delta: "1/23040", rung: 0})

smallest = claim(
    f"{PROOF}/cell/smallest",
    "The smallest item of the bins with j items lies between 1/(j + 2) and 1/(j + 1).",
    given=_small,
    then=And(
        1 / (k + 2) <= _CELL.least[0],
        _CELL.least[0] <= 1 / (k + 1),
        1 / (K + 1) <= _CELL.least[1],
        _CELL.least[1] <= 1 / K,
    ),
    examples=[_SAMPLE],
)
smallest.proof(lambda p: estimate(p, p.goal, *_small))


def _bins_fit() -> Term:
    here, higher = _CELL.level(rung, 0), _CELL.level(rung + 1, 0)
    parts = []
    for bins in here.equilibrium:
        load = here.load(bins.items) + higher.load(bins.above)
        least = _CELL.least[next(iter(bins.items)).startswith("b")]
        parts += [load <= 1, 1 - load < least]
    return And(*parts)


def _in_order(j: Term) -> Term:
    sizes = _CELL.sizes(j)
    most = sizes["a top"]
    return And(
        most <= 1,
        *[(_CELL.least[kind.startswith("b")] <= x) & (x <= most) for kind, x in sizes.items()],
    )


in_order = claim(
    f"{PROOF}/cell/sizes",
    "On the rungs 0 to d no a-item is below the low one, and no b-item below the hard one.",
    given=[*_small, 0 <= rung, rung <= rungs],
    then=_in_order(rung),
    examples=[_SAMPLE],
)
in_order.proof(lambda p: estimate(p, p.goal, *_small[:2], rung >= 0, rung <= rungs, *_small[2:]))

stable_bins = claim(
    f"{PROOF}/cell/bins",
    "Each bin of the equilibrium fits, and has no room for the smallest item of its sort.",
    given=_small,
    then=_bins_fit(),
    examples=[_SAMPLE],
)
stable_bins.proof(lambda p: estimate(p, p.goal, *_small))

next_k, next_delta = Int("k′"), Real("δ′")

rooms = claim(
    f"{PROOF}/cell/rooms",
    "An a-item and its b-item fill the room 1/k − δ. The top a-item leaves the next level's room.",
    given=[*_small, next_k == K, next_delta == growth(k) * delta],
    then=And(
        1 / k == 1 / (k + 1) + 1 / K,
        _CELL.sizes(0)["a top"] + 1 / next_k - next_delta <= 1 / k - delta,
        next_delta <= 1 / next_k,
    ),
    examples=[_SAMPLE | {next_k: 6, next_delta: "1/36"}],
)
rooms.proof(lambda p: estimate(p, p.goal, next_k == K, next_delta == growth(k) * delta, *_small))

ratio, next_ratio = Real("V"), Real("V′")


def _counts() -> Term:
    here = _CELL.level(rung, ratio)
    types = [*here.equilibrium, *here.fillings]
    numbers = [
        x for bins in types for x in (bins.copies, *bins.items.values(), *bins.above.values())
    ]
    bins = total(bins.copies for bins in here.equilibrium)
    return And(
        *{term(x).node: term(x) >= 1 for x in numbers}.values(),
        ratio * here.arriving == bins + here.going_on.copies * next_ratio,
    )


counted = claim(
    f"{PROOF}/cell/counts",
    "Of the optimal bins that reach the level the share f goes on, and each brings its gain.",
    given=[k >= 2, ratio == gain(k) + going_on(k) * next_ratio],
    then=_counts(),
    examples=[Example({k: 2, ratio: "7/11", next_ratio: 0})],
)
counted.proof(lambda p: estimate(p, p.goal, *counted.given[::-1]))
