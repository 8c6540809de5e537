"""Runs of many claims: finding them, deciding them, and comparing them with the ledger."""
