"""Packings as SVG."""

from fractions import Fraction as F
from xml.etree import ElementTree

from selfishpack.model import Bin, Packing, to_svg
from selfishpack.model.drawing import MAX_DRAWN, short


def texts(svg):
    return [node.text for node in ElementTree.fromstring(svg).findall(".//{*}text")]


def test_every_size_and_multiplicity_is_written_out():
    packing = Packing.of([["0.55", "1/3"], {"1/43": 42, "1/1807": 1}], counts=[1, 1000])
    shown = texts(packing._repr_svg_())
    assert {"1001 bins", "0.55", "1/3", "42 × 1/43", "bin 2 (× 1000)"} <= set(shown)
    assert any("1/1807" in text for text in shown)


def test_users_text_stays_text():
    packing = Packing([(Bin.of(["1"]), 1)], labels=["<b>&"])
    shown = texts(to_svg(packing, '<script>"\x1b'))
    assert shown[0] == '<script>"\ufffd: 1 bin' and "bin <b>&" in shown


def test_a_large_packing_makes_a_small_picture_that_says_so():
    svg = to_svg(Packing.of([["1"]] * 1000))
    assert f"first {MAX_DRAWN}" in texts(svg)[0] and len(svg) < 50_000
    assert texts(to_svg(Packing.of([]))) == ["0 bins"]


def test_rounded_labels_are_marked():
    assert short(F(1, 2) + F(1, 10**20)) == "≈0.5"
    assert short(F(1, 10**5000)) == "≈0"
