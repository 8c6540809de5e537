"""Numbers, items, bins, packings, sequences and weight functions."""

import pickle
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction as F

import pytest

from selfishpack import model
from selfishpack.model import Bin, Game, InputError, Item, Packing, Piece, WeightFunction, exact
from selfishpack.model.rationals import written


@pytest.mark.parametrize("text", ["3", "0.55", ".5", "5.", "-1.5e-3", "+2E2", "1/3", " 7/14 "])
def test_numbers_are_read_as_fractions_reads_them(text):
    assert exact(text) == F(text) == exact(written(F(text)))


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        (0.5, 'pass a string such as "0.5"'),
        (True, "not a number"),
        (None, "not a number"),
        ("", "not a number"),
        (".", "not a number"),
        ("1_0", "not a number"),
        ("NaN", "not a number"),
        (Decimal("Infinity"), "not a number"),
        ("1/0", "divides by zero"),
        ("1e999999999", "past the limit"),
        (Decimal("1e-999999999"), "past the limit"),
        ("1" * 5000, "limit of 1000 digits"),
    ],
)
def test_inexact_or_endless_numbers_are_refused(value, cause):
    with pytest.raises(InputError, match=cause):
        exact(value)


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        (lambda: Packing.of([["1/2"], ["1/3", 0.5]]), "bin 2: item 2: 0.5 is a float"),
        (lambda: Packing.of([["0.6", "0.5"]]), "bin 1 is overfull: its load 1.1"),
        (lambda: Packing.of(["0.5"]), "bin 1: expected a list of items"),
        (lambda: Packing.of([["1"]], counts=[1, 2]), "1 bins but 2 counts"),
        (lambda: Game.of(["0"]), "item 1: a size must be positive"),
        (lambda: Game.of([151], capacity=150), "size 151 is more than the capacity 150"),
        (lambda: Game.of({"1/2": F(1, 2)}), "a count must be a whole number"),
        (lambda: Game.of(["1/2"], "general"), "has no weight"),
        (lambda: Game.of([("1/2", 0)], "general"), "a weight must be positive"),
        (lambda: Game.of([("1/2", 2)]), "weights are unit"),
        (lambda: Game.of([Item("1/2")], "proportional"), "weights are proportional"),
        (lambda: Game.of([], "equal"), "unit, proportional or general"),
        (lambda: Game.of({"1/2": 10**18}).items, "too many to list"),
        (lambda: model.t(0), "start at index 1"),
        (lambda: WeightFunction([Piece("1/2", 0, 0), Piece("1/3", 0, 0)]), "piece 2: up_to"),
        (lambda: Piece(1, 0.5, 0), "float"),
    ],
)
def test_bad_input_names_its_place_and_cause(build, cause):
    with pytest.raises(InputError, match=cause):
        build()


def test_costs_under_each_kind_of_weights():
    def costs(items, weights):
        return list(Packing.of([items], weights).costs()[0].values())

    assert costs(["1/2", "1/4"], "unit") == [F(1, 2), F(1, 2)]
    assert costs(["1/2", "1/4"], "proportional") == [F(2, 3), F(1, 3)]
    assert costs([("1/2", 1), ("1/4", 4)], "general") == [F(1, 5), F(4, 5)]


def test_packings_are_multisets_of_multisets():
    listed = Packing.of([["1/3", "1/2"], ["1"], ["1/2", "1/3"], []])
    counted = Packing.of([["1"], {"1/2": 1, "1/3": 1}], counts=[1, 2])
    assert listed == counted == pickle.loads(pickle.dumps(listed))
    assert hash(listed) == hash(counted)
    assert counted.sizes == [[1], [F(1, 2), F(1, 3)], [F(1, 2), F(1, 3)]]
    assert listed != Packing.of([["1"], ["1/2", "1/3"]])


def test_sizes_that_agree_to_many_digits_still_sort_exactly():
    sizes = [F(1, 4) + F(k, 10**40) for k in (1, 3, 2)]
    assert Bin.of(sizes).sizes == tuple(sorted(sizes, reverse=True))


def test_sequences():
    assert [model.t(i) for i in range(1, 6)] == [2, 3, 7, 43, 1807]
    assert [model.tau(i) for i in range(1, 6)] == [2, 4, 9, 37, 1333]
    assert [model.nu(i) for i in range(1, 4)] == [9, 73, 5257]


def test_a_piece_includes_its_upper_end():
    w = WeightFunction([Piece("1/2", "6/5", 0), Piece(1, 0, 1)])
    assert (w("1/2"), w(F(1, 2) + F(1, 10**30))) == (F(3, 5), 1)
    assert w.total(Bin.of({"0.6": 1, "0.1": 4})) == F(37, 25)
    with pytest.raises(InputError, match="outside"):
        w(0)


def test_the_model_needs_only_the_standard_library():
    code = (
        "import sys; before = set(sys.modules); import selfishpack.model;"
        "print(*{m.split('.')[0] for m in set(sys.modules) - before} - sys.stdlib_module_names)"
    )
    result = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert result.stdout.split() == ["selfishpack"]
