"""Section 5.1: the strong price of anarchy with unit weights."""
