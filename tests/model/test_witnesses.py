"""Simple sizes, and sizes written with ε."""

import random
from fractions import Fraction as F

from selfishpack.cli.games.pictures import picture
from selfishpack.model import Packing, is_nash, simplified, with_epsilon

TINY = F(1, 7**40)


def test_sizes_near_simple_fractions():
    sizes = [F(1, 3) + 2 * TINY, F(1, 2) - TINY, F(1, 1807) + TINY, 3 * TINY, F(2, 7)]
    found = with_epsilon(sizes)
    assert found.epsilon == TINY
    assert [*map(found.texts.get, sizes)] == ["1/3 + 2ε", "1/2 − ε", "1/1807 + ε", "3ε", None]


def test_a_short_size_joins_in():
    found = with_epsilon([F(1, 3) + F(1, 1000), F(501, 1000)])
    assert list(found.texts.values()) == ["1/3 + ε", "1/2 + ε"]


def test_no_epsilon_where_it_is_no_help():
    assert with_epsilon([F(51, 100), F(6, 11), F(1, 1807)]) is None
    assert with_epsilon([F(1, 2) + TINY, F(1, 3) + F(1, 10**9)]) is None


def test_what_is_written_is_exact():
    rng, written = random.Random(0), 0
    for _ in range(300):
        epsilon = F(1, rng.randint(2, 9) ** rng.randint(3, 20))
        sizes = [F(1, rng.randint(1, 50)) + rng.randint(-9, 9) * epsilon for _ in range(3)]
        found = with_epsilon(sizes)
        for size, text in found.texts.items() if found else ():
            base, sign, term = f"0 + {text}".split()[-3:]
            times = int(term[:-1] or 1) * (1 if sign == "+" else -1)
            assert F(base) + times * found.epsilon == size
            written += 1
    assert written > 500


def test_a_picture_gives_epsilon():
    e = F(1, 10**9)
    lines = picture(Packing.of([[F(1, 3) + 2 * e] * 2, [F(1, 2) + e]]), epsilon=True)
    assert [line.split("|  ")[-1] for line in lines] == [
        "2 × (1/3 + 2ε)",
        "1/2 + ε",
        "where ε = 1/1000000000",
    ]


def test_a_full_bin_stays_valid_and_the_property_true():
    def tight(packing):
        large, middle, _ = packing.bins[0].sizes
        return packing.bins[0].load == 1 and large > F(1, 2) and F(1, 3) < middle < F(334, 1000)

    packing = Packing.of([[F(1, 2) + TINY, F(1, 3) + TINY, F(1, 6) - 2 * TINY]])
    (simple,) = simplified([packing], tight)
    assert tight(simple) and max(size.denominator for size in simple.bins[0].sizes) <= 30_000


def test_nothing_changes_if_nothing_simpler_holds():
    packing = Packing.of([[F(1, 2) + TINY]], counts=[2])
    assert simplified([packing], lambda other: other == packing) == [packing]
    assert simplified([packing], is_nash) == [Packing.of([[1]], counts=[2])]
