"""The HTML report, and Table 1."""
