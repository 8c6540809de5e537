"""The arithmetic that is printed inside the proofs of section 4.2."""
