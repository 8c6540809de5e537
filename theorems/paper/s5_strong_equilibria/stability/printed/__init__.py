"""The arithmetic and the remarks printed in section 5.2, apart from the real proofs."""
