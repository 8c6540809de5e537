"""All but 72 bins of an optimal packing weigh at most Θ∞: statements 5.7 to 5.25."""
