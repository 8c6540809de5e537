# One is a fixture, and the other runs under the release only.
collect_ignore = ["own", "make_statements.py"]
