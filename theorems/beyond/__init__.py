"""Better bounds than those of the paper."""
