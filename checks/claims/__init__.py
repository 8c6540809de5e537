"""Claims, and how a run decides them."""
