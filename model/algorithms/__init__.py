"""Algorithms that pack a game."""
