"""Weight-function arguments for the price of anarchy, as data that one prover certifies."""
