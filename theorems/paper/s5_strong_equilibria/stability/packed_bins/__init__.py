"""The bins that STEPS packs weigh at least 1 each, less 14 in all: Lemmas 5.4 and 5.5."""
