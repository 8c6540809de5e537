"""Prices of anarchy and of stability as statements."""
