"""What one run leaves for the next: proofs for the kernel to replay, and results to show."""
