"""Corollary 2.2 and Proposition 2.3 as prices: three prices of stability are 1."""

from ....checks import And, Exists, ExistsMap, Proof, Range, Sum, Term, Value, claim
from ...library import (
    GENERAL,
    NASH,
    OPT,
    STRICTLY_PARETO,
    WEAKLY_PARETO,
    A,
    Bound,
    Games,
    Kind,
    at_least_one,
    follows,
    n,
    stability,
)
from ...library.counting import sums
from ...library.game import Placement, none_empty
from ...library.packings.renumbering import bins_used, without_empty_bins
from .optimal_packings import (
    fewer_fail,
    fit_in,
    has_pareto_equilibrium,
    is_pareto_equilibrium,
    optimal_pareto_equilibrium,
    some_optimum,
)


def _as_good_as_OPT(m: Term) -> Term:
    return ExistsMap(n, m, lambda f: And(is_pareto_equilibrium(f, m), none_empty(f, m), m <= OPT.m))


_some_as_good = Exists(Range(0, n + 1), _as_good_as_OPT)

as_good = claim(
    "2/as-good-as-any-packing",
    """With any weights, some Pareto optimal Nash equilibrium has no empty bin, and no more bins
    than a given packing.""",
    given=[GENERAL.packs(OPT)],
    then=_some_as_good,
)


@as_good.proof
def _(p: Proof) -> None:
    m = p.obtain(some_optimum(has_pareto_equilibrium), [optimal_pareto_equilibrium()])
    f = p.obtain(has_pareto_equilibrium(m), [])
    fewest, used = p.fact(fewer_fail(m)), bins_used(f, m)
    packed = p.exhibit(fit_in(OPT.m), OPT.bin, [OPT.is_packing])
    few = p.have(m <= OPT.m, [packed, fewest.at(OPT.m), OPT.placed])
    without = without_empty_bins({A.bin: f, A.m: m})
    all_used = p.have(used >= m, [without, fewest.at(used), OPT.is_packing])
    with p.proving(none_empty(f, m)) as filled:
        (b,), ones = filled, Sum(Range(0, m), lambda b: 1)
        one_less = p.termwise((~p.goal).implies(used < ones), [], points=[b], sums=[used, ones])
        p.have(p.goal, [one_less, all_used, sums.ones({sums.start: 0, sums.stop: m})])
    p.exhibit(p.goal, (m, f), [filled, few])


def _at_most_one(id: str, kind: Kind) -> Bound:
    price = stability(kind, GENERAL)
    bound = price.at_most(id, f"With any weights the {price.name} is at most 1.", 1)

    @bound.proof
    def _(p: Proof) -> tuple[Placement, Value]:
        m, f = p.obtain(_some_as_good, [as_good()], depth=2)
        return f, m

    return bound


_IDS = {NASH: "2.2/price", WEAKLY_PARETO: "2.3/WPO-PoS", STRICTLY_PARETO: "2.3/SPO-PoS"}
AT_MOST_ONE = {kind: _at_most_one(f"{id}/upper", kind) for kind, id in _IDS.items()}


def equals_one(id: str, kind: Kind, games: Games) -> Bound:
    """The PoS, WPO-PoS or SPO-PoS is 1, as the claim `id` with `id/lower` and `id/upper`."""
    price = stability(kind, games)
    words = f"With {games.weights} weights the {price.name} is"
    lower = at_least_one(f"{id}/lower", f"{words} at least 1.", price)
    upper = AT_MOST_ONE[kind]
    if upper.id != f"{id}/upper":
        upper = follows(f"{id}/upper", f"{words} at most 1.", upper, price)
    return price.exactly(id, f"{words} 1.", lower, upper)


ONE = {kind: equals_one(id, kind, GENERAL) for kind, id in _IDS.items()}
