from fractions import Fraction

from selfishpack.checks import Example, Real
from selfishpack.checks.claims.explaining import false_comparisons


def test_sides_that_round_alike_are_told_apart():
    x, y = Real("x"), Real("y")
    (close,) = false_comparisons(x == y, Example({x: 1, y: 1 + Fraction(1, 10**40)}))
    (apart,) = false_comparisons(x == y, Example({x: 1, y: 2}))
    assert close.endswith("they differ by ≈ 1E-40") and "differ" not in apart
