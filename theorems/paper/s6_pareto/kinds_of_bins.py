"""Special, regular, heavy, standard and very light bins, and what stability says of them."""

from collections.abc import Callable
from fractions import Fraction

from ....checks import And, Count, Fact, ForAll, Int, Proof, Range, Term, claim, define
from ...library.counting import sums
from ...library.game import A, b, is_nash, k, size
from ...library.packings import exceptional_bins, regular_bins
from ...library.packings.regular_bins import Family
from ...library.packings.size_counts import at_most, is_snug
from .samples import PARETO

ALL = Family(lambda b: And(), "_all")
rho, is_regular = ALL.rho, ALL.is_regular
K = Int("K")
HALF = Fraction(1, 2)  # larger items are huge


def is_light(b: Term, k: int) -> Term:
    return is_regular(b, k) & (at_most(b, Fraction(1, k)) >= k)


def is_heavy(b: Term, k: int) -> Term:
    return is_regular(b, k) & (at_most(b, Fraction(1, k)) < k)


def is_very_light(b: Term, k: int) -> Term:
    return is_light(b, k) & (at_most(b, Fraction(1, k + 1)) >= 1)


def is_standard(b: Term, k: int) -> Term:
    return is_light(b, k) & (at_most(b, Fraction(1, k + 1)) <= 0)


@define("in_F₁", int)
def is_alone(i: Term) -> Term:
    """A huge item in a 1-bin."""
    return (A.count(A.bin(i)) == 1) & (size(i) > HALF)


@define("in_light_pair", int)
def is_paired(i: Term) -> Term:
    """An item of a 2-bin without a huge item. The items of F₂ are among these."""
    return (A.count(A.bin(i)) == 2) & (at_most(A.bin(i), HALF) >= 2)


def no_two(over: Range, has: Callable[[Term], Term]) -> Term:
    return ForAll(over, lambda i: ForAll(over, lambda j: i == j, where=has), where=has)


def one_at_most(p: Proof, over: Range, has: Callable[[Term], Term]) -> Fact:
    """Turn the known fact that no two have a property into a bound on their count."""
    counted = p.use(sums.at_most_one, {sums.start: 0, sums.stop: over.stop, sums.chosen: has})
    return p.have(Count(over, has) <= 1, [counted])


all_stable = claim(
    "6/regular-bins/stable",
    "In an equilibrium, no item wants to move within the family of all bins.",
    given=[is_nash],
    then=ALL.stable,
    over=PARETO,
)

regular = claim(
    "6/regular-bins/load",
    """Lemma 4.2 holds for every equilibrium: a regular k-bin has a load above 1 − ρ(k) and above
    k/(k + 1), and it is snug.""",
    given=[is_nash, is_regular(b, k)],
    then=And(A.load(b) > 1 - rho(k), (k + 1) * A.load(b) > k, is_snug(b)),
    over=PARETO,
)


@regular.proof
def _(p: Proof) -> None:
    filled = p.have(k >= 1, [p.fact(A.no_empty_bin).at(b)])
    p.have(p.goal, [filled, p.use(all_stable), p.use(regular_bins.regular_load, ALL.for_any)])


def is_exceptional(b: Term) -> Term:
    """A special bin with at most K items, or a bin with more whose load is at most K/(K + 1)."""
    return exceptional_bins.is_exceptional(ALL, b, 1, K + 1)


def is_crammed(b: Term) -> Term:
    return (K + 1) * A.load(b) > K


_CROWDS = PARETO.choosing({K: [3, 12]})

ordinary = claim(
    "6/regular-bins/ordinary",
    "Any other bin is snug with fewer than K items, or else has a load above K/(K + 1).",
    given=[is_nash, A.bins.has(b), ~is_exceptional(b)],
    then=((A.count(b) < K) & is_snug(b)) | is_crammed(b),
    over=_CROWDS,
)


@ordinary.proof
def _(p: Proof) -> None:
    known = [p.use(regular, {k: A.count(b)}), p.fact(A.no_empty_bin).at(b)]
    p.have(p.goal, [*known, p.multiply(A.count(b) - K, 1 - A.load(b))])


few_exceptions = claim(
    "6/regular-bins/exceptions",
    "At most K + 1 bins are special with at most K items, or have more and a load up to K/(K + 1).",
    given=[is_nash, K >= 0],
    then=Count(A.bins, is_exceptional) <= K + 1,
    over=_CROWDS,
)


@few_exceptions.proof
def _(p: Proof) -> None:
    values = ALL.for_any | {exceptional_bins.first: 1, exceptional_bins.crowd: K + 1}
    p.have(p.goal, [p.use(all_stable), p.use(exceptional_bins.few_exceptions, values)])
