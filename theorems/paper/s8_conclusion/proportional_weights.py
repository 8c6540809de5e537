"""Section 8 on proportional weights: what follows if a game has only one strong equilibrium."""

from ....checks import (
    Erratum,
    Example,
    ForAll,
    ForAllMaps,
    Proof,
    Q,
    claim,
    named,
    refuted,
    substituted,
)
from ...library.equilibria import coalitions
from ...library.game import (
    GENERAL,
    OPT,
    WEIGHTED,
    A,
    Outcome,
    all_bins,
    bin_weight,
    fits_in,
    items,
    n,
    size,
    sizes_valid,
    weight,
)
from ...library.packings.renumbering import same_bins
from ...library.small_games import WEIGHTED_PACKINGS
from ..s3_general_weights.only_choice import are_kept, no_rivals

_second = Outcome(OPT.bin, OPT.m)
_one_bin = Example(
    {n: 2, size: ["1/2", "1/2"], weight: ["1/2", "1/2"], A.m: 1, A.bin: [0, 0]}
    | {OPT.m: 1, OPT.bin: [0, 0]}
)

still_strong = claim(
    "8/no-worse-is-strong",
    "A packing in which no item pays more than in a strong equilibrium is a strong equilibrium.",
    given=[
        GENERAL.is_packing,
        GENERAL.is_strong,
        OPT.is_packing,
        ForAll(items, lambda i: WEIGHTED.does_not_lose(OPT.bin, i)),
    ],
    then=_second.strong,
    examples=[_one_bin],
)


@still_strong.proof
def _(p: Proof) -> None:
    no_set = p.have(
        GENERAL.unblocked, [A.is_packing, GENERAL.is_strong, coalitions.strong_is_unblocked]
    )
    p.have(_second.unblocked, lambda S: [*p.facts, no_set.at(S)])
    p.note(coalitions.unblocked_is_strong(OPT.for_A))


is_only_strong = named(
    "every_strong_equilibrium_has_the_bins_of_A",
    ForAllMaps(
        n,
        all_bins.stop,
        lambda f: (fits_in(f, all_bins.stop) & Outcome(f, all_bins.stop).strong).implies(
            same_bins(f)
        ),
    ),
)

only_strong_is_pareto = claim(
    "8/only-strong-equilibrium",
    """With any weights, proportional ones among them, a strong equilibrium that is the only one is
    strictly Pareto optimal.""",
    given=[GENERAL.is_packing, GENERAL.is_strong, is_only_strong],
    then=GENERAL.is_strictly_pareto_optimal,
    examples=[_one_bin],
)


@only_strong_is_pareto.proof
def _(p: Proof) -> None:
    with p.ruling_out(GENERAL.is_strictly_pareto_optimal) as f:
        as_OPT, only = {OPT.bin: f, OPT.m: all_bins.stop}, p.fact(is_only_strong).at(f)
        packed = p.have(substituted(OPT.is_packing, as_OPT), [sizes_valid])
        known = [packed, p.note(still_strong(as_OPT)), only]
        same = p.combine(same_bins(f), [*known, GENERAL.is_packing, GENERAL.is_strong])
        no_gain = ForAll(items, lambda i: WEIGHTED.weight_under(f, f(i)) <= bin_weight(A.bin(i)))
        p.have(p.goal, [p.termwise(no_gain, lambda i: [same.at(i)])])


_SIZES = ["0.5", "0.45", "0.4", "0.35"]

# That no bin has a rival makes A the only strong equilibrium, by 3/only-choice/unique.
refuted(
    "8/only-pareto-equilibrium-as-printed",
    """With proportional weights, if GSC never has a choice, then its first bin is a bin of every
    strictly Pareto optimal Nash equilibrium.""",
    given=[
        GENERAL.is_packing,
        ForAll(items, lambda i: weight(i) == size(i)),
        no_rivals,
        OPT.is_packing,
        _second.stable,
        _second.strictly_pareto_optimal,
    ],
    then=are_kept(OPT.bin, Q(1)),
    witness=Example(
        {n: 4, size: _SIZES, weight: _SIZES, A.m: 2, A.bin: [0, 0, 1, 1]}
        | {OPT.m: 2, OPT.bin: [0, 1, 0, 1]}
    ),
    over=WEIGHTED_PACKINGS,
    erratum=Erratum(
        "false",
        "If there is only one strong equilibrium, every strictly Pareto optimal packing has its "
        "most loaded bin, and it is the only SPO-NE.",
        "{0.5, 0.45}, {0.4, 0.35} is the only strong equilibrium of its items, and {0.5, 0.4}, "
        "{0.45, 0.35} is another SPO-NE. The only strong equilibrium is one of the SPO-NE, which "
        "is all that SPO-PoA ≥ SPoA needs.",
        only_strong_is_pareto.id,
    ),
)
