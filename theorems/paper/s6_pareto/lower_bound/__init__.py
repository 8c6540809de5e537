"""Theorem 6.17: with unit weights the SPO-PoA is at least 1.6167808."""
