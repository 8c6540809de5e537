"""Section 3: with general weights, the prices of anarchy are 1.7."""
