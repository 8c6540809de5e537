from fractions import Fraction

import mpmath
import pytest

from selfishpack.checks.enclosures import enclose_series

THIRDS = [Fraction(1, 3**k) for k in range(1, 130)]
TAIL = Fraction(1, 2 * 3**129)


def test_a_geometric_series_is_enclosed_tightly():
    enclosure = enclose_series(THIRDS, TAIL, 60)
    assert enclosure.low < Fraction(1, 2) <= enclosure.high
    assert enclosure.high - enclosure.low < Fraction(1, 10**55)


def test_the_tail_widens_the_enclosure_upward_only():
    enclosure = enclose_series([Fraction(1, 2)], Fraction(1, 4), 20)
    assert (enclosure.low, enclosure.high) == (Fraction(1, 2), Fraction(3, 4))
    assert not enclosure.lies_within(Fraction(1, 2), Fraction(2, 3))


def test_a_negative_tail_is_refused():
    with pytest.raises(ValueError, match="negative"):
        enclose_series(THIRDS, -TAIL, 20)


def test_the_global_precision_is_left_alone():
    before = mpmath.iv.dps
    enclose_series(THIRDS, TAIL, before + 40)
    assert mpmath.iv.dps == before
