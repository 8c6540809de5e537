"""Section 8: absolute prices and proportional weights."""
