"""The remarks of the introduction and of section 8."""
