"""Finite sums, subsets, and the choice of a best element."""
