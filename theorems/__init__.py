"""The claims of the paper, a folder per section."""
