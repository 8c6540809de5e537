"""Section 6: the price of anarchy of strictly Pareto optimal equilibria, with unit weights."""
