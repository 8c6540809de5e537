"""The collector is left as it was found, and sparing it keeps no garbage."""

import gc
import weakref

import pytest

from selfishpack.checks import Int, Range, Sum
from selfishpack.checks.garbage import rarely_collected, uncollected


@pytest.mark.parametrize("block", [uncollected, rarely_collected])
def test_the_settings_come_back_after_an_error(block):
    before = gc.isenabled(), gc.get_threshold()
    with pytest.raises(ZeroDivisionError), block():
        assert (gc.isenabled(), gc.get_threshold()) != before
        raise ZeroDivisionError
    assert (gc.isenabled(), gc.get_threshold()) == before


def test_a_circle_is_collected_at_the_end():
    class Circle:
        pass

    with rarely_collected():
        circle = Circle()
        circle.itself, watched = circle, weakref.ref(circle)
        del circle
    assert watched() is None


def test_stating_a_formula_leaves_nothing_to_collect():
    with uncollected():
        gc.collect()
        Sum(Range(0, Int("n")), lambda i: Sum(Range(0, i), lambda j: i * j))
        assert gc.collect() == 0
