"""A sequence of improving moves that is as long as the bound allows."""
