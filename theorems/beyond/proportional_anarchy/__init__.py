"""The price of anarchy with proportional weights: see docs/results/proportional-poa.md."""
