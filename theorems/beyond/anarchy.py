"""A better bound on the price of anarchy, from weights that `selfishpack improve poa` found."""

import json
from pathlib import Path

from ...checks import Q, claim, register
from ...model.formats.arguments import Argument
from ..library.arguments.proofs import claims_of
from ..library.samples import PAIRS
from ..paper.s4_anarchy.final_bound import RATIO
from ..paper.s4_anarchy.lower_bound.theorem import LOWER_BOUND

ARGUMENT = Argument.from_json(json.loads(Path(__file__).with_suffix(".json").read_text("utf-8")))
BOUND = Q(ARGUMENT.bound)

*_, theorem = map(register, claims_of("beyond/poa", ARGUMENT, over=PAIRS))

claim(
    "beyond/poa/proof/between",
    "The new bound is below the paper's, and not below the lower bound of Theorem 4.1.",
    then=(LOWER_BOUND <= BOUND) & (BOUND < RATIO),
)
