"""Searches for games with a bad equilibrium: exhaustive with Z3, or at random with Hypothesis."""

from ..games.cost_rules import equilibria, is_equilibrium_under
from .counterexamples import find_counterexample
from .question import Question
from .searching import Answer, WorstRatio, search, worst_ratios
from .shards import Found
from .state import State

__all__ = [
    "Answer",
    "Found",
    "Question",
    "State",
    "WorstRatio",
    "equilibria",
    "find_counterexample",
    "is_equilibrium_under",
    "search",
    "worst_ratios",
]
