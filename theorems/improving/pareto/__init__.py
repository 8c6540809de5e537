"""Searches for upper bounds on the SPO-PoA: cutting planes, repackings and case splits."""

from .search import improve

__all__ = ["improve"]
