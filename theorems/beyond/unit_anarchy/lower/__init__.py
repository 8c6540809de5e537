"""The lower bound: ladders of offsets, one for each level."""
