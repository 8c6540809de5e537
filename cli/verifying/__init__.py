"""The commands that decide claims and describe them."""
