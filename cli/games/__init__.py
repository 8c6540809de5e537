"""The commands about one game: analyze, solve and prices."""
