"""Section 1: Table 1, and the remarks of the introduction."""
