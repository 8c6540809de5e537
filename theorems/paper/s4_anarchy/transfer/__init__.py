"""The transfer of weight to the basic bins, from Claim 4.21 to Corollary 4.23."""
