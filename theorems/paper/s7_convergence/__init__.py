"""Section 7: the exact convergence time for unit weights."""
