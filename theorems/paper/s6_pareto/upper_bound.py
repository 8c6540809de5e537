"""Theorem 6.1, proved from the argument in argument.json and not from Lemma 6.16."""

from pathlib import Path

from ....checks import Erratum, Proof, Q, claim, parameter, pareto, register
from ...library.game import OPT, A
from .arguments.prover import claims_of
from .arguments.summation import setting
from .samples import PARETO

UPPER_BOUND = parameter("spo_poa_upper_bound", "1.628113")
CONSTANT = parameter("spo_poa_constant", "1000")
ARGUMENT = pareto.read_argument(Path(__file__).with_name("argument.json"))

_new_bound = [*map(register, claims_of(ARGUMENT, "6.1/new-proof/bound", "6.1/new-proof"))][-1]

upper_bound = claim(
    "6.1",
    """The SPO-PoA with unit weights is at most 1.628113: a strictly Pareto optimal equilibrium has
    at most 1.628113 times as many bins as any packing of its items, and 1000 more.""",
    given=setting,
    then=A.m <= UPPER_BOUND * OPT.m + CONSTANT,
    over=PARETO,
    erratum=Erratum(
        "gap",
        "The theorem follows from Lemmas 6.2 to 6.16.",
        "Lemma 6.16 is false, and the other lemmas allow a ratio of 925/567 ≈ 1.6314. With more "
        "repacking lemmas the theorem holds as stated, its additive constant included.",
        same_as="6.16/printed",
    ),
)


@upper_bound.proof
def _(p: Proof) -> None:
    p.combine(p.goal, [p.use(_new_bound), p.fact(OPT.m >= 0)])


_longer = claim(
    "6.1/proof/ten-digits",
    "The same holds with 1.6281130267, the ratio that the printed proof sets out to show.",
    given=setting,
    then=A.m <= Q("1.6281130267") * OPT.m + CONSTANT,
    over=PARETO,
)


@_longer.proof
def _(p: Proof) -> None:
    p.combine(p.goal, [p.use(upper_bound), p.fact(OPT.m >= 0)])
