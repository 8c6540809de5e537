"""Claims: a library to build on, the paper, and what goes beyond it."""
