"""Packings given by kinds of items and types of bins with multiplicities.

`blocks` numbers the copies of each type, `kinds` counts a bin's items kind by kind, `layouts` says
what bin types must satisfy, `building` makes the packing, and `tables` holds concrete numbers.
"""
