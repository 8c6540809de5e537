"""Coq as a second judge of the certificates. docs/coq.md says what it shows."""
