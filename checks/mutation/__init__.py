"""Can the checks fail? Small changes to a statement, each decided again."""
