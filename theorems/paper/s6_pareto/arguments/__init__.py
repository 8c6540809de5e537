"""Upper bounds given as data, and the one prover that turns such data into claims."""
