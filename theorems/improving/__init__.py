"""Searches for better bounds than the paper proves."""
