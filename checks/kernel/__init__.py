"""The trusted kernel. It uses the standard library only."""
