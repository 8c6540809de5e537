"""The strong prices with proportional weights: see docs/results/proportional-strong.md."""
