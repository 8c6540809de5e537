"""Section 4.2: the upper bound on the price of anarchy for unit weights."""
