"""How a statement is decided. The names here are what an author of claims needs.

The module `strategies` is public too. It loads on demand, since Hypothesis is slow to start.
"""

from . import pareto
from .claims.claim import (
    ByCases,
    ByCitation,
    BySmallCases,
    ByTesting,
    Claim,
    Erratum,
    claim,
    default_scenario,
    in_parts,
    refuted,
    register,
)
from .claims.examples import Example, Scenario
from .claims.extrema import Extremum
from .claims.printed import approximately, chain, printed_steps
from .claims.sampling import draw_samples
from .enclosures import enclose_series
from .language.parameters import parameter, value_of
from .language.substitution import Substitution, composed, substituted, written_out
from .language.terms import (
    And,
    Bool,
    Count,
    Exists,
    ExistsMap,
    First,
    Floor,
    ForAll,
    ForAllMaps,
    Function,
    If,
    Int,
    Iterate,
    Max,
    Min,
    Or,
    Power,
    Q,
    Range,
    Real,
    Sum,
    Term,
    TermError,
    Value,
    between,
    define,
    named,
    term,
    total,
)
from .proving.automation import Stuck
from .proving.facts import Fact
from .proving.lemmas import Instance
from .proving.polynomial_signs import Bounds
from .proving.proof import Proof
from .proving.steps import Reason
from .proving.witnesses import denied, witness_of

__all__ = [
    "And", "Bool", "Bounds", "ByCases", "ByCitation", "BySmallCases", "ByTesting", "Claim", "Count",
    "Erratum", "Example", "Exists", "ExistsMap", "Extremum", "Fact", "First", "Floor", "ForAll",
    "ForAllMaps", "Function", "If", "Instance", "Int", "Iterate", "Max", "Min", "Or", "Power",
    "Proof", "Q", "Range", "Real", "Reason", "Scenario", "Stuck", "Substitution", "Sum", "Term",
    "TermError", "Value", "approximately", "between", "chain", "claim", "composed", "define",
    "default_scenario",
    "denied", "draw_samples", "enclose_series", "in_parts", "named", "parameter", "printed_steps",
    "pareto",
    "refuted", "register", "substituted", "term", "total", "value_of", "witness_of", "written_out",
]  # fmt: skip
