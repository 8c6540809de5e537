"""The size classes, the weight function and the bins that section 4.2 speaks of.

The paper first removes the items that share a bin with a huge item. Here they stay, and a k-bin
for k ≥ 2 is a bin with k items and no huge one. These are the paper's k-bins, and only their
stability among themselves is assumed, so each lemma holds before and after the removal.
"""

from fractions import Fraction

from ....checks import And, Int, Q, Real, Term, Value, define, named, parameter
from ....model import Piece, WeightFunction
from ...library.game import OPT, A, Assignment, size
from ...library.packings.regular_bins import Family
from ...library.packings.size_classes import as_term, count_in

F = Fraction
largest_epsilon = parameter("epsilon", "1/330", "ε_max")
eps = Real("ε")
small_eps = (0 < eps) & (eps <= largest_epsilon)

x, y, z = Int("x"), Int("y"), Int("z")  # items
d = Int("B*")  # a bin of OPT

Interval = tuple[Fraction, Fraction]
TINY, SEMI_SMALL = (F(0), F(1, 12)), (F(1, 12), F(1, 6))
SMALL, MEDIUM = (F(0), F(1, 6)), (F(1, 6), F(1, 3))
SEMI_BIG, LARGE = (F(1, 3), F(5, 12)), (F(5, 12), F(1, 2))
BIG, HUGE = (F(1, 3), F(1, 2)), (F(1, 2), F(1))
BASIC, ABOVE_QUARTER = (F(1, 7), F(1, 5)), (F(1, 4), F(1))
BASIC_SMALL, BASIC_MEDIUM = (F(1, 7), F(1, 6)), (F(1, 6), F(1, 5))


def weight_function(epsilon: Term) -> WeightFunction[Term]:
    """Table 2."""
    return WeightFunction(
        [
            Piece(TINY[1], Q(13, 11), Q(0)),
            Piece(SEMI_SMALL[1], Q(6, 5) - 6 * epsilon, Q(0)),
            Piece(MEDIUM[1], Q(9, 5) - 12 * epsilon, 3 * epsilon - Q(1, 10)),
            Piece(SEMI_BIG[1], Q(6, 5) - 12 * epsilon, Q(1, 10) + 5 * epsilon),
            Piece(LARGE[1], Q(13, 11), Q(71, 660)),
            Piece(HUGE[1], Q(0), Q(1)),
        ]
    )


WEIGHTS = weight_function(eps)
w = as_term("w", WEIGHTS)


def item_weight(i: Term) -> Term:
    return w(size(i))


weight = define("weight", int)(lambda b: A.total(item_weight, b))
_number = define("N", int, Fraction, Fraction)(lambda b, low, high: count_in(A.holds(b), low, high))


def number(b: Value, sizes: Interval, packing: Assignment = A) -> Term:
    """How many items of the bin have a size in the interval."""
    return _number(b, *sizes) if packing is A else _optimal_number(b, *sizes)


_optimal_number = define("N*", int, Fraction, Fraction)(
    lambda b, low, high: count_in(OPT.holds(b), low, high)
)

is_shared = define("is_shared", int)(lambda b: (A.count(b) >= 2) & (number(b, HUGE) == 0))
SHARED = Family(is_shared)
is_k_bin, is_regular, rho, special = SHARED.is_k_bin, SHARED.is_regular, SHARED.rho, SHARED.special
settled = named("A_is_settled", And(A.is_packing, SHARED.stable))

is_basic = define("is_basic", int)(lambda b: is_regular(b, 5) & (number(b, BASIC) == 5))


def is_k_plus_bin(b: Value, k: Value) -> Term:
    return And(A.bins.has(b), is_shared(b), A.count(b) >= k)
