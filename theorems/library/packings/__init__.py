"""Sums over bins, the weighting argument, regular bins and First Fit."""
