"""The bin packing game in exact rationals."""
