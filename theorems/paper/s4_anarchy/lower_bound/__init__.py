"""Theorem 4.1: with unit weights the price of anarchy is at least 1.696646."""
