"""What the four kinds of equilibria say, and how they relate."""
