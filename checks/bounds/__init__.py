"""Searches for both bounds on a price of anarchy. They return data, which only the kernel judges.

Upper bounds: `cells` and `oracle` find the bins that weights get wrong, `weighing` finds the best
weights of one case, `refining` proposes cases, and `upper` grows their tree.
Lower bounds: `columns` finds the worst equilibrium over given sizes, `sizes` proposes sizes,
`instances` makes the packings exact, and `lower` runs the rounds. `searching` runs both sides.
"""
