"""How a statement is decided. The names here are what an author of claims needs."""

from . import pareto
from .claims.claim import (
    ByCases,
    ByCitation,
    BySmallCases,
    ByTesting,
    Claim,
    Erratum,
    claim,
    in_parts,
    refuted,
)
from .claims.examples import Example, Scenario
from .claims.printed import approximately, chain, printed_steps
from .claims.sampling import draw_samples
from .language.parameters import parameter, value_of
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
    total,
)
from .proving.facts import Fact
from .proving.proof import Proof

__all__ = [
    "And", "Bool", "ByCases", "ByCitation", "BySmallCases", "ByTesting", "Claim", "Count",
    "Erratum", "Example", "Exists", "ExistsMap", "Fact", "First", "Floor", "ForAll", "ForAllMaps",
    "Function", "If", "Int", "Iterate", "Max", "Min", "Or", "Power", "Proof", "Q", "Range", "Real",
    "Scenario", "Sum", "Term", "TermError", "Value", "approximately", "between", "chain", "claim",
    "define", "draw_samples", "in_parts", "named", "parameter", "printed_steps", "refuted", "total",
    "pareto", "value_of",
]  # fmt: skip
