"""Certificates as Coq source, in the form that checker/Decoding.v reads.

Statement.v does not trust any of this: a wrong export can only fail to prove it.
"""
