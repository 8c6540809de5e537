"""Proofs as files: certificates for the kernel, and SMT-LIB scripts for other solvers."""
