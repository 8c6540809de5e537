"""Proposition 2.5 fails under two other common definitions of a strong equilibrium.

The paper's definition has both of the conditions that are dropped here, so these are no errata.
"""

from ....checks import And, Exists, ExistsMap, ForAll, claim
from ...library.game import GENERAL, WEIGHTED, A, items, n, valid_under
from ...library.packings.concrete import by_evaluation, packing_values, restated

_coalition_in_old_bins = ExistsMap(
    n,
    A.m,
    lambda f: And(
        valid_under(f),
        ForAll(items, lambda i: WEIGHTED.gains(f, i), where=lambda i: f(i) != A.bin(i)),
        Exists(items, lambda i: f(i) != A.bin(i)),
    ),
)
_coalition_without_losers = ExistsMap(
    n,
    A.m + n,
    lambda f: And(
        valid_under(f),
        ForAll(items, lambda i: WEIGHTED.does_not_lose(f, i), where=lambda i: f(i) != A.bin(i)),
        Exists(items, lambda i: (f(i) != A.bin(i)) & WEIGHTED.gains(f, i)),
    ),
)


claim(
    "2/variants/no-new-bins",
    """If coalitions may not open bins, a strong equilibrium need not be an output of GSC. In two
    bins that each hold 3/5 with weight 1 and 2/5 with weight 2, no coalition gains by using those
    bins, yet a set that fits in a bin outweighs the bins of all its members.""",
    then=restated(
        "stable_in_old_bins_but_blocked",
        And(GENERAL.is_packing, ~_coalition_in_old_bins, ~GENERAL.unblocked),
        packing_values(*[[("3/5", 1), ("2/5", 2)]] * 2),
    ),
).proof(by_evaluation)

claim(
    "2/variants/weak-gains",
    """If it is enough that one member of a coalition gains and none loses, an output of GSC need
    not be a strong equilibrium: with unit weights, {2/5, 2/5} and {3/5} is such an output.""",
    then=restated(
        "greedy_but_a_weak_coalition_gains",
        And(GENERAL.is_packing, GENERAL.greedy, _coalition_without_losers),
        packing_values([("2/5", 1)] * 2, [("3/5", 1)]),
    ),
).proof(by_evaluation)
