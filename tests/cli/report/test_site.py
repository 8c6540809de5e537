import re
import shutil
import unicodedata
from fractions import Fraction
from html import unescape
from urllib.parse import unquote, urlsplit

import pytest

from selfishpack.checks import Q, Real
from selfishpack.checks.language.printing import as_text
from selfishpack.checks.runs.catalogue import Sources, load
from selfishpack.cli.report import mathml


def broken_links(site, ignoring="?"):
    pages = {page.resolve(): page.read_text("utf-8") for page in site.rglob("*.html")}
    for page, text in pages.items():
        for link in set(re.findall(r'<\w+ [^>]*?\b(?:href|src|action)="([^"]*)"', text)):
            url = urlsplit(unescape(link))
            target = (page.parent / unquote(url.path)).resolve() if url.path else page
            if link == "data:," or ignoring in url.path:
                continue
            there = not url.scheme and not url.netloc and target.is_file()
            if not there or (url.fragment and f'id="{unquote(url.fragment)}"' not in pages[target]):
                yield page.name, link


def test_every_link_stays_in_the_site_and_leads_somewhere(own_report, paper_report):
    assert list(broken_links(own_report)) == []
    assert list(broken_links(paper_report, ignoring="certificates/")) == []


def test_its_certificates_pass_a_recheck(command, own_report, own_claims):
    done = command("recheck", own_report / "certificates", own_claims)
    assert "4 accepted, 0 rejected" in done.stdout


def test_a_report_replaces_a_report_and_nothing_else(command, own_report, own_claims, tmp_path):
    out = shutil.copytree(own_report, tmp_path / "site")
    (out / "notes.txt").write_text("mine")
    assert command("report", own_claims, "1.4", "--out", out).returncode == 0
    assert [page.name for page in (out / "claims").iterdir()] == ["1.4.html"]
    assert "says nothing about 4 other claims" in (out / "index.html").read_text("utf-8")
    assert "selection only" not in (own_report / "index.html").read_text("utf-8")
    assert (out / "notes.txt").read_text() == "mine"
    (out / "report.json").unlink()
    done = command("report", own_claims, "--out", out)
    assert (done.returncode, "not from a report" in done.stderr) == (2, True)


def test_the_counts_say_which_statements_are_false_as_printed(own_report):
    text = (own_report / "index.html").read_text("utf-8")
    assert re.search(r"graded as corrected: <a[^>]*>1\.5</a>\.", text)


def test_a_failed_run_is_reported_as_failed(command, tmp_path):
    (tmp_path / "wrong.py").write_text(
        "from selfishpack.checks import Real, claim\nclaim('a', '', then=Real('x') > 0)"
    )
    assert command("report", tmp_path / "wrong.py", "--out", tmp_path / "site").returncode == 1
    assert "This run is not green" in (tmp_path / "site/index.html").read_text("utf-8")


def test_mathml_has_the_symbols_of_the_text_in_order():
    def symbols(text):
        text = unicodedata.normalize("NFKC", text).replace("∑", "Σ").replace("'", "′")
        return re.sub(r"[\s(){}/_]", "", text)

    for claim in load(Sources("selfishpack.theorems")).claims.values():
        if claim.then is not None:
            typeset = unescape(re.sub("<[^>]*>", "", mathml.formula(claim.statement)))
            assert symbols(typeset) == symbols(as_text(claim.statement)), claim.id


def test_mathml_brackets_where_stacking_does_not_group():
    x, y = Real("x"), Real("y")

    def shape(term):
        markup = str(mathml.formula(term.node)).replace("<mfrac>", "[").replace("</mfrac>", "]")
        return re.sub("<[^>]*>", "", markup.replace("</mrow><mrow>", "|"))

    assert shape((x + 1) / (y - 1)) == "[x+1|y−1]"
    assert shape((x + 1) * y / 2) == "[(x+1)·y|2]"
    assert shape((x / y) ** 2 - (x - Q(1, 3))) == "([x|y])2−(x−[1|3])"


def test_the_table_takes_its_values_from_the_theorems(table):
    status, cells, _ = table()
    assert (status, len(cells)) == (0, 24)
    poa, spos = cells["1/table/PoA/upper"], cells["1/table/SPoS/upper"]
    assert (poa["printed"], poa["value"], poa["exact"]) == ("1.6993996", "1.6993957…", "1125/662")
    assert (spos["printed"], spos["value"], spos["exact"]) == ("1.611824", "1.6118624…", "Θ∞")
    improved = {id: cell["improved"]["claim"] for id, cell in cells.items() if cell["improved"]}
    assert improved == {
        f"1/table/{price}/{side}": f"beyond/{price.lower()}/exact"
        for price in ("PoA", "WPO-PoA", "SPO-PoA")
        for side in ("lower", "upper")
    }
    assert sum(cell["misprint"] is not None for cell in cells.values()) == 4


def test_a_cell_has_no_value_if_its_theorem_fails(table):
    status, cells, _ = table(failing="4/final-bound")
    lost = {id: cell["overall"] for id, cell in cells.items() if cell["value"] is None}
    assert (status, lost) == (1, {"1/table/PoA/upper": None, "1/table/WPO-PoA/upper": None})


@pytest.mark.parametrize(
    ("price", "digits"),
    [
        (("PoA", "unit"), "1.697154228818"),
        (("SPO-PoA", "unit"), "1.616780843632"),
        (("PoA", "proportional"), "1.642422396167"),
        (("SPoS", "proportional"), "1.606695152415"),
    ],
)
def test_the_table_encloses_each_series(table, price, digits):
    found = table()[2][price]
    low, high, step = Fraction(found["lower"]), Fraction(found["upper"]), Fraction(1, 10**12)
    assert found["settled"] and 0 < high - low <= step
    assert Fraction(digits) <= low < Fraction(digits) + step


def test_a_price_takes_only_the_bounds_that_are_certified(table):
    prices = table(failing="beyond/poa/by-levels")[2]
    assert (prices["PoA", "unit"]["upper"], prices["PoA", "unit"]["settled"]) == ("1125/662", False)
    assert [key for key, each in prices.items() if not each["settled"]] == [
        ("PoA", "unit"),
        ("WPO-PoA", "unit"),
        ("SPO-PoA", "proportional"),
    ]


def test_every_exhibit_is_shown(paper_report):
    from selfishpack.cli.report.exhibits import exhibits

    page = (paper_report / "figures.html").read_text("utf-8")
    assert page.count("<figure>") == len([*exhibits()])


def test_the_statement_in_coq_is_shown_whole(paper_report):
    from html import unescape

    from selfishpack.checks.coq.sources import FOLDER

    page = unescape((paper_report / "coq.html").read_text("utf-8"))
    assert (FOLDER / "Statement.v").read_text("utf-8") in page
