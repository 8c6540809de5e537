"""Searches for upper bounds on the SPO-PoA."""
