"""The bin packing game in exact rationals."""

from .algorithms.coalitions import blocking_coalition
from .algorithms.cost_rules import CostRule
from .algorithms.dynamics import dynamics
from .algorithms.fit import (
    first_fit,
    first_fit_decreasing,
    next_fit,
    next_fit_decreasing,
    next_fit_increasing,
)
from .algorithms.set_cover import greedy_set_cover, greedy_set_cover_runs
from .algorithms.witnesses import simplified, with_epsilon
from .drawing import to_svg
from .enumeration import all_packings, optimal_packing, optimum, valid_bins
from .equilibria import (
    KINDS,
    Change,
    Deviation,
    Kind,
    improvement_for_all,
    improving_coalition,
    is_equilibrium,
    is_strictly_pareto_optimal,
    is_strong,
    is_weakly_pareto_optimal,
    pareto_improvement,
)
from .errors import InputError
from .formats.game_json import to_json
from .formats.reading import read, read_with_notes
from .game import Game, Item, Weights
from .moves import Move, after_move, improving_move, improving_moves, is_nash
from .packing import Bin, Packing
from .rationals import exact
from .rules import cost_share, fits
from .sequences import nu, t, tau
from .steps import run_steps
from .weight_functions import Piece, WeightFunction

__all__ = [
    "Bin",
    "Change",
    "CostRule",
    "Deviation",
    "Game",
    "InputError",
    "Item",
    "KINDS",
    "Kind",
    "Move",
    "Packing",
    "Piece",
    "WeightFunction",
    "Weights",
    "after_move",
    "all_packings",
    "blocking_coalition",
    "cost_share",
    "dynamics",
    "exact",
    "first_fit",
    "first_fit_decreasing",
    "fits",
    "greedy_set_cover",
    "greedy_set_cover_runs",
    "improvement_for_all",
    "improving_coalition",
    "improving_move",
    "improving_moves",
    "is_equilibrium",
    "is_nash",
    "is_strictly_pareto_optimal",
    "is_strong",
    "is_weakly_pareto_optimal",
    "next_fit",
    "next_fit_decreasing",
    "next_fit_increasing",
    "nu",
    "optimal_packing",
    "optimum",
    "pareto_improvement",
    "read",
    "read_with_notes",
    "run_steps",
    "simplified",
    "t",
    "tau",
    "to_json",
    "to_svg",
    "valid_bins",
    "with_epsilon",
]
