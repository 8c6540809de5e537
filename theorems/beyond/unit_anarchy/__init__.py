"""The price of anarchy with unit weights, exactly. docs/results/poa.md has the proof in prose."""
