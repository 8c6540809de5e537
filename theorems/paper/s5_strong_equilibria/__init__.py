"""Section 5: strong equilibria with unit weights."""
