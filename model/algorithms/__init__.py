"""Algorithms on games and packings."""
