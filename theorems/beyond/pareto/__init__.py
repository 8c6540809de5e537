"""The SPO-PoA with unit weights is the limit of Theorem 6.17. See docs/results/spo-poa.md."""
