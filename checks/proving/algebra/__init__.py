"""Steps about products and quotients. They only choose axioms, so they are not trusted."""
