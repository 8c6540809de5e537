"""Section 2: with any weights, equilibria of all four kinds exist."""
