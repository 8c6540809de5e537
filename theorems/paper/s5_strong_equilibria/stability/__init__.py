"""Section 5.2: the strong price of stability is at most Θ∞, by the algorithm STEPS."""
