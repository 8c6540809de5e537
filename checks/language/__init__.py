"""The language in which claims are written."""
