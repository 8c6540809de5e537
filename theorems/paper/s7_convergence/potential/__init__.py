"""One potential that bounds the length of every sequence of improving moves."""
