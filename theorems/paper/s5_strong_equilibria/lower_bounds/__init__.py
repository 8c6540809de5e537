"""Lower bounds for strong equilibria: Theorems 5.2 and 5.3, and the absolute SPoS."""
