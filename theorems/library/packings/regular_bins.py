"""Special and regular bins, within any set of bins between which no item wants to move.

Section 4 applies this to the bins without a huge item, and section 6 to all bins. The special
k-bin is that of the first smallest item; since items may be numbered in any order, this covers
every choice that the paper allows.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from ....checks import And, Exists, First, ForAll, Function, Proof, Term, claim, define, named
from ..counting import sums
from ..game import A, b, c, items, k, n, size
from ..samples import EQUILIBRIA, sampled_equilibria

__all__ = ["ANY", "Family", "full", "included", "nonempty", "regular_load", "smallest"]

included = Function("T", int, returns=bool)


class Family:
    """A set of bins of A, with its smallest items and its special and regular bins."""

    def __init__(self, includes: Callable[[Term], Term], mark: str = "") -> None:
        self.includes = includes
        self.is_k_bin = define(f"is_k_bin{mark}", int, int)(
            lambda b, k: And(A.bins.has(b), includes(b), A.count(b) == k)
        )
        self.smallest = define(f"smallest_item{mark}", int)(
            lambda k: First(items, self.is_smallest(k))
        )
        self.rho = define(f"ρ{mark}", int)(lambda k: size(self.smallest(k)))
        self.special = define(f"β{mark}", int)(lambda k: A.bin(self.smallest(k)))
        self.is_regular = define(f"is_regular{mark}", int, int)(
            lambda b, k: self.is_k_bin(b, k) & (b != self.special(k))
        )
        self.stable = named(
            f"no_item_gains_among{mark}",
            ForAll(
                items,
                lambda i: ForAll(
                    A.bins,
                    lambda b: A.load(b) + size(i) > 1,
                    where=lambda b: And(
                        includes(b), b != A.bin(i), A.count(b) >= A.count(A.bin(i))
                    ),
                ),
                where=lambda i: includes(A.bin(i)),
            ),
        )

    def in_k_bin(self, k: Term) -> Callable[[Term], Term]:
        return lambda i: self.is_k_bin(A.bin(i), k)

    def is_smallest(self, k: Term) -> Callable[[Term], Term]:
        in_k_bin = self.in_k_bin(k)
        return lambda i: in_k_bin(i) & ForAll(items, lambda j: size(i) <= size(j), where=in_k_bin)

    @property
    def for_any(self) -> dict[Any, Any]:
        """The substitution that makes the claims below speak of this family."""
        return {included: self.includes}


ANY = Family(included, "_T")
WHOLE_EQUILIBRIA = replace(
    EQUILIBRIA,
    samples=lambda: [e | {included: [True] * e[A.m]} for e in sampled_equilibria()[:12]],
)

nonempty = claim(
    "game/k-bin-has-item",
    "A bin with a positive count holds an item.",
    given=[A.count(b) >= 1],
    then=Exists(items, A.holds(b)),
    over=EQUILIBRIA,
)


@nonempty.proof
def _(p: Proof) -> None:
    p.use(sums.counted, {sums.start: 0, sums.stop: n, sums.chosen: A.holds(b)})


smallest = claim(
    "game/smallest-item",
    """If there is a k-bin B, then ρ(k) is the size of an item of the special k-bin. No item of B
    is smaller, so B has a load of at least k·ρ(k).""",
    given=[ANY.is_k_bin(b, k), k >= 1],
    then=And(
        items.has(ANY.smallest(k)),
        ANY.is_k_bin(ANY.special(k), k),
        ForAll(items, lambda i: size(i) >= ANY.rho(k), where=A.holds(b)),
        A.load(b) >= k * ANY.rho(k),
    ),
    over=WHOLE_EQUILIBRIA,
)


@smallest.proof
def _(p: Proof) -> None:
    in_k_bin, x = ANY.in_k_bin(k), ANY.smallest(k)
    some = p.have(Exists(items, in_k_bin), [nonempty])
    least = sums.least(sums.counting(items, in_k_bin), f=size)
    p.have(items.has(x) & ANY.is_smallest(k)(x), [some, least, p.first(x)])
    no_smaller = p.have(ForAll(items, lambda i: size(i) >= ANY.rho(k), where=A.holds(b)), [p.last])
    p.termwise(A.load(b) >= ANY.rho(k) * A.count(b), [no_smaller])


full = claim(
    "game/full-bins",
    """If there is a k-bin, then every bin with at least k items, apart from the special k-bin, has
    less room than ρ(k).""",
    given=[
        ANY.stable,
        ANY.is_k_bin(c, k),
        k >= 1,
        A.bins.has(b),
        included(b),
        A.count(b) >= k,
        b != ANY.special(k),
    ],
    then=A.load(b) > 1 - ANY.rho(k),
    over=WHOLE_EQUILIBRIA,
)


@full.proof
def _(p: Proof) -> None:
    p.have(p.goal, [p.use(smallest, {b: c}), p.fact(ANY.stable).at(ANY.smallest(k), b)])


regular_load = claim(
    "game/regular-load",
    """A regular k-bin has a load above both 1 − ρ(k) and k/(k + 1). None of its items is smaller
    than ρ(k), so none of them would fit a second time.""",
    given=[ANY.stable, ANY.is_regular(b, k), k >= 1],
    then=And(
        A.load(b) > 1 - ANY.rho(k),
        (k + 1) * A.load(b) > k,
        ForAll(items, lambda i: size(i) >= ANY.rho(k), where=A.holds(b)),
    ),
    over=WHOLE_EQUILIBRIA,
)


@regular_load.proof
def _(p: Proof) -> None:
    p.note(smallest, full(C=b))
