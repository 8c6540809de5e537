"""From an argument to claims. The last of them bounds the bins of every equilibrium."""

from collections.abc import Callable, Sequence
from fractions import Fraction

from ....checks import Claim, Example, Proof, Scenario, Term
from ....model.formats.arguments import Argument, Case
from ..game import OPT, A, weight
from ..packings import bins
from ..samples import example_of
from .classes import BinClaims, games_of, kind_of
from .crowds import Crowds
from .encoding import gap
from .thresholds import Thresholds


def theorem(argument: Argument) -> Term:
    return A.m <= argument.bound * OPT.m + argument.constant


def _one_bin(*sizes: Fraction) -> Example:
    return example_of([sizes], [sizes]) | {weight: [1] * len(sizes)}


def _examples(argument: Argument, case: Case) -> list[Example]:
    """Equilibria of at most one bin, of which one belongs to the case."""
    if argument.crowd is None:
        return [each | {gap: case.gaps[-1]} for each in (_one_bin(argument.max_size), _one_bin())]
    if not case.has_gap:
        return [_one_bin(argument.max_size)]
    third = Fraction(1, 3)
    at = (third + case.gaps[0]) / 2 if case.gap_up_to is None else case.gap_up_to
    return [_one_bin(third - at, third - at) | {gap: at}]


def _prove_case(p: Proof, sums: Crowds | Thresholds, bin_: BinClaims) -> None:
    argument = bin_.argument
    amounts = {bins.heaviest: argument.bound, bins.deficit: argument.constant, bins.surplus: 0}
    sides = [bin_.optimal_bins_are_light(p), sums.deficit(p, bin_)]
    p.combine(p.goal, [*sides, p.use(bins.weighting, {bins.value: bin_.item_weight, **amounts})])


def _case_proof(sums: Crowds | Thresholds, bin_: BinClaims) -> Callable[[Proof], None]:
    return lambda p: _prove_case(p, sums, bin_)


def claims_of(name: str, argument: Argument, over: Scenario | None = None) -> Sequence[Claim]:
    """The steps `name/proof/…`, and last the theorem `name`."""
    games = games_of(argument.setting)
    given = [games.is_equilibrium(kind_of(argument.setting)), games.packs(OPT)]
    examples = [_one_bin(argument.max_size)]
    sums = Crowds(argument) if argument.crowd else Thresholds(name, argument, examples)
    steps, bounds = list(sums.steps), []
    for j, case in enumerate(argument.cases, 1):
        bin_ = BinClaims(f"{name}/proof/{j}", argument, case)
        bounds.append(
            Claim(
                f"{name}/proof/{j}/bound",
                "The bound holds for every equilibrium of this case.",
                [*given, *sums.hypotheses(case)],
                theorem(argument),
                examples=_examples(argument, case),
                script=_case_proof(sums, bin_),
            )
        )
        steps += [*bin_.claims, bounds[-1]]

    def prove(p: Proof) -> None:
        facts = []
        for case, bound in zip(argument.cases, bounds, strict=True):
            facts += sums.cover(p, case)
            facts.append(p.use(bound, {gap: sums.gap(case)} if case.has_gap else {}))
        p.combine(p.goal, facts)

    ratio = argument.bound if argument.bound.denominator == 1 else f"({argument.bound})"
    kind = "strong" if argument.equilibrium == "strong" else "Nash"
    words = (
        f"With {argument.setting}, every {kind} equilibrium has at most"
        f" {ratio}·OPT + {argument.constant} bins."
    )
    return [
        *steps,
        Claim(name, words, given, theorem(argument), over=over, examples=examples, script=prove),
    ]
