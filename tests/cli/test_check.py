import json
import re
from fractions import Fraction as F
from pathlib import Path

import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st

from selfishpack.cli.app import run
from selfishpack.model import Piece, WeightFunction, is_nash, is_strong
from selfishpack.model.formats.game_json import parse_json
from selfishpack.model.formats.variants import Variant, parse_variant
from selfishpack.theorems.library.arguments.extreme_bins import is_feasible, repeats
from selfishpack.theorems.library.arguments.variants import decide_variant

EXAMPLES = Path(__file__).resolve().parents[2] / "docs" / "examples" / "variants"
CLASSICAL = (EXAMPLES / "classical.toml").read_text("utf-8")


def variant(bound, *pieces, top=""):
    rows = [f'[[piece]]\nup_to = "{a}"\nslope = "{b}"\nintercept = "{c}"' for a, b, c in pieces]
    return "\n".join([f'bound = "{bound}"', top, *rows])


@pytest.fixture
def check(tmp_path, capsys):
    def checked(text, *options):
        file = tmp_path / "variant.toml"
        file.write_bytes(text if isinstance(text, bytes) else text.encode())
        status = run(["check", str(file), "--json", *map(str, options)])
        return status, json.loads(capsys.readouterr().out)

    return checked


@pytest.mark.parametrize("file", sorted(EXAMPLES.glob("*.toml")), ids=lambda file: file.stem)
def test_each_example_computes_its_known_value(check, file):
    text = file.read_text("utf-8")
    known = re.search(r"# Known value: ([\w/]+)", text)[1]
    status, result = check(text)
    if known == "refuted":
        assert (status, result["verdict"]) == (1, "refuted")
    else:
        assert (status, result["verdict"], result["grade"]) == (0, "proved", "certified")
        assert result["heaviest_bin"]["supremum"] == known


def test_a_heavy_bin_refutes_a_bound_below_an_unattained_supremum(check):
    status, result = check(CLASSICAL.replace('bound = "17/10"', "bound = 1.6999999"))
    assert status == 1
    assert (result["heaviest_bin"]["supremum"], result["heaviest_bin"]["attained"]) == (
        "17/10",
        False,
    )
    (bin_,) = parse_json(json.dumps(result["counterexample"])).bins
    assert parse_variant(CLASSICAL).weights.total(bin_) > F("1.6999999")


def test_a_bound_a_hair_below_the_supremum_is_refuted(check):
    pieces = [("1/30", "5/2", "1/2"), ("1/15", "13/5", "1/5"), ("29/60", "19/10", "3/5")]
    pieces += [("1/2", "5/2", "1/2"), ("9/10", "12/5", "7/10"), (1, "5/2", "1/2")]
    status, result = check(variant(F(161, 30) - F(1, 10**12), *pieces, top="max_items = 5"))
    assert (status, result["heaviest_bin"]["supremum"]) == (1, "161/30")
    assert F(result["heaviest_bin"]["example_weight"]) > F(result["bound"])


def test_a_light_bin_comes_inside_an_equilibrium(check):
    status, result = check(variant(2, (1, "19/10", 0)))
    packing = parse_json(json.dumps(result["counterexample"]))
    assert (status, result["lightest_bin"]["infimum"]) == (1, "19/20")
    assert packing.bin_count == 2 and is_nash(packing)
    assert packing.bins[0].load * F(19, 10) < 1
    assert all(size.denominator < 1000 for size in packing.bins[0].sizes)


@pytest.mark.parametrize(
    ("intercept", "key"), [("1e-9", "heaviest_bin"), ("-1e-9", "lightest_bin")]
)
def test_an_intercept_for_tiny_items_has_no_limit(check, intercept, key):
    status, result = check(variant(3, (1, 2, intercept)))
    assert (status, result[key]["unbounded"]) == (1, True)


def test_a_limit_on_items_makes_light_full_bins_stable(check):
    status, result = check(variant(2, (1, 2, 0), top="max_items = 3"))
    assert (status, result["lightest_bin"]["infimum"]) == (1, "0")
    assert parse_json(json.dumps(result["counterexample"])).bins[0].item_count == 3


@pytest.mark.parametrize("weights", ["unit", "proportional", "general"])
@pytest.mark.parametrize("equilibrium", ["nash", "strong"])
def test_all_weights_and_equilibria_under_both_limits(check, weights, equilibrium):
    top = f'weights = "{weights}"\nequilibrium = "{equilibrium}"\nmax_size = 0.9\nmax_items = 2'
    status, result = check(variant("3/2", ("1/2", 0, "1/2"), (1, 0, 1), top=top))
    assert (status, result["grade"]) == (0, "certified")
    assert result["reason"].startswith(f"With {weights} weights, sizes of at most 9/10, an item")
    status, result = check(variant("3/2", ("1/2", 0, "1/2"), (1, 0, "9/10"), top=top))
    packing = parse_json(json.dumps(result["counterexample"]))
    assert (status, packing.weights, packing.max_per_bin) == (1, weights, 2)
    assert (is_strong if equilibrium == "strong" else is_nash)(packing)


def test_weights_for_strong_equilibria_are_refuted_for_nash_equilibria(check):
    text = (EXAMPLES / "strong.toml").read_text("utf-8").replace('"strong"', '"nash"')
    status, result = check(text)
    packing = parse_json(json.dumps(result["counterexample"]))
    assert status == 1 and is_nash(packing)


def test_pieces_beyond_the_largest_size_are_ignored(check):
    status, result = check(variant("3/2", ("3/4", "3/2", 0), (1, 0, 50), top='max_size = "1/2"'))
    assert (status, result["heaviest_bin"]["supremum"]) == (0, "3/2")


@pytest.mark.parametrize(
    "text",
    [
        variant(2, ("1e-30", 2, 0), (1, 2, 0)),
        variant(3, ("1e-9", 3, 0), (1, 2, 0)),
        variant("101/100", (1, "101/100", 0), top='max_size = "1/100"'),
        variant(3, (1, 2, "1e-6"), top="max_items = 1000000"),
        variant(3, *[(F(i, 24), 2 + F(i, 100), 0) for i in range(1, 25)]),
    ],
    ids=["tiny-piece-on-one-line", "tiny-piece", "small-items", "many-items", "many-pieces"],
)
def test_large_arguments_are_proved(check, text):
    status, result = check(text)
    assert (status, result["grade"]) == (0, "certified")


@pytest.mark.parametrize(("cut", "slope"), [("1e-20", 0), ("1e-3", 1), ("1e-3", "1.0005")])
def test_light_bins_of_very_many_items_refute(check, cut, slope):
    status, result = check(text := variant(2, (cut, slope, 0), (1, 2, 0)))
    packing = parse_json(json.dumps(result["counterexample"]))
    assert status == 1 and packing.bin_count == 2 and is_nash(packing)
    assert parse_variant(text).weights.total(packing.groups[0][0]) < 1


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (variant("1.001", (1, "1.001", 0), top="max_size = 0.001"), "no bin that breaks"),
    ],
)
def test_a_true_argument_out_of_reach_is_not_called_false(check, text, reason):
    status, result = check(text)
    assert status == 3 and reason in result["reason"] and "false" not in result["reason"]


def test_a_heavy_bin_of_many_items_has_simple_sizes(check):
    status, result = check(variant(2, ("1e-4", 2, 0), ("1/100", 0, "1/100"), (1, 2, 0)))
    ((bin_, _),) = parse_json(json.dumps(result["counterexample"])).groups
    assert status == 1 and all(item.size.denominator < 10**10 for item, _ in bin_.contents)


def test_certificates_are_bound_to_the_variant(check, tmp_path, capsys):
    folder, picture = tmp_path / "certificates", tmp_path / "bins.svg"
    assert check(CLASSICAL, "--certificates", folder, "--svg", picture)[0] == 0
    assert picture.read_text("utf-8").count("<svg") == 1
    saved = folder / "variant.certified.toml"
    assert run(["recheck", str(folder), str(saved), "--json"]) == 0
    result = json.loads(capsys.readouterr().out)
    assert result["accepted"] == result["unconditional"] > 20
    assert run(["recheck", str(folder)]) == 0
    assert "certified: With unit weights" in capsys.readouterr().out
    assert run(["recheck", str(folder / "variant.json")]) == 1
    assert "name their file after PATH" in capsys.readouterr().out
    (folder / "variant.json").unlink()
    assert run(["recheck", str(folder), "--json"]) == 1
    assert json.loads(capsys.readouterr().out)["theorem"] is None
    saved.write_text(saved.read_text("utf-8").replace('bound = "17/10"', 'bound = "8/5"'), "utf-8")
    assert run(["recheck", str(folder), str(saved)]) == 1


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_files_as_windows_saves_them(check, encoding):
    text = (EXAMPLES / "broken.toml").read_text("utf-8").replace("\n", "\r\n")
    assert check(text.encode(encoding))[1]["lightest_bin"]["infimum"] == "9/10"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (variant(2, ("1/2", 2, 0), ("1/3", 2, 0)), "line 8: piece 2: up_to 1/3 is not above"),
        (variant(2, ("1/2", 2, 0)), "line 4: piece 1: no piece covers the sizes above 1/2"),
        (variant(2, (2, 2, 0)), "line 4: piece 1: up_to: a size is above 0"),
        (
            variant(2, (1, 2, 0), top="max_item = 2"),
            "line 2: unknown key .* did you mean max_items",
        ),
        (
            variant(2, (1, 2, 0)) + "\nmax_items = 2",
            "line 7: piece 1: unknown key .* above the first",
        ),
        (variant(2, (1, "x", 0)), "line 5: piece 1: slope: .* not a number"),
        (variant(2, (1, 2, 0)).replace('slope = "2"', ""), "line 3: piece 1: slope is missing"),
        (variant(2, (1, 2, 0), top="max_items = 2.5"), "line 2: max_items: expected a whole"),
        (variant(2, (1, 2, 0), top="max_items = true"), "line 2: max_items: "),
        (variant(2, (1, 2, 0), top='weights = "equal"'), "line 2: weights: .* not 'equal'"),
        (variant(2, (1, 2, 0), top="version = 2"), "line 2: this release reads version 1"),
        (variant("1e999999999", (1, 2, 0)), "line 1: bound: the exponent"),
        ("bound = nan", "line 1: bound: "),
        ("bound = 17/10", "line 1.*in quotes"),
        ('bound = "2"', "from 1 to 64 pieces"),
        ("", "bound is missing"),
        ("bound = " + "[" * 5000, "not valid TOML"),
    ],
)
def test_bad_files_name_the_line_and_the_cause(check, text, message):
    status, result = check(text)
    assert status == 2
    assert re.search(f"variant.toml: .*{message}", result["error"])


@st.composite
def variants(draw):
    cuts = draw(st.sets(st.sampled_from([F(1, k) for k in range(2, 7)]), max_size=2))
    slope, intercept = (
        st.sampled_from([0, 1, F(3, 2), 2, 3]),
        st.sampled_from([0, F(1, 3), 1, F(-1, 2)]),
    )
    pieces = [Piece(cut, F(draw(slope)), F(draw(intercept))) for cut in sorted({*cuts, F(1)})]
    limits = draw(st.sampled_from([F(1), F(2, 5)])), draw(st.sampled_from([None, 2, 3]))
    return Variant(F(draw(st.sampled_from([2, 6]))), WeightFunction(pieces), *limits)


@seed(0)
@settings(max_examples=25, deadline=None, database=None)
@given(variants())
def test_every_small_variant_is_decided_and_written_back(drawn):
    assert parse_variant(drawn.as_toml()) == drawn
    verdict = decide_variant(drawn)
    assert verdict.verdict != "undecided", verdict.reason
    if verdict.verdict == "refuted":
        bin_ = verdict.counterexample.groups[0][0]
        weight = drawn.weights.total(bin_)
        assert (is_feasible(drawn, bin_) and weight > drawn.bound) or (
            repeats(drawn, bin_) and weight < 1
        )
    else:
        assert verdict.heaviest.value <= drawn.bound and verdict.lightest.value >= 1


@pytest.mark.parametrize("seconds", [0, 0.05])
def test_a_time_limit_leaves_the_verdict_undecided(check, seconds):
    status, found = check(CLASSICAL, "--time-limit", seconds)
    assert (status, found["verdict"], found["grade"]) == (3, "undecided", None)
    assert found["reason"] == "the time limit was reached"
