"""The upper bound: weights in levels, of which each passes a budget on to the next."""
