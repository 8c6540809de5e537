import pytest

from selfishpack.checks.runs.catalogue import Sources, load, paper_order
from selfishpack.model import InputError

IDS = ["4.1", "4.9", "4.9/2", "4.9/10", "4.9/proof/sum", "4.10", "4/final", "40.1", "beyond/poa"]
MANY = f"for id in {IDS[::-1]}: claim(id, '', then=x <= x)"


def test_claims_are_in_the_order_of_the_paper(catalogue_of):
    assert list(catalogue_of(MANY).claims) == IDS == sorted(IDS, key=paper_order)


@pytest.mark.parametrize(
    ("pattern", "expected"),
    [("4.1", ["4.1"]), ("4.9", IDS[1:5]), ("4.9/proof/", [IDS[4]]), ("4", IDS[:7])],
)
def test_selection(catalogue_of, pattern, expected):
    assert catalogue_of(MANY).select([pattern]) == expected


def test_the_printed_proof_is_no_part_of_the_statement(catalogue_of):
    assert catalogue_of(MANY).parts("4.9") == ["4.9/2", "4.9/10"]


def test_a_mistyped_id_gets_the_nearest(catalogue_of):
    with pytest.raises(InputError, match="did you mean beyond/poa"):
        catalogue_of(MANY).select(["beyond/pao"])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("claim('a', '', then=x <= x)\nclaim('a', '', then=x >= x)", r"py:3: .* again at .*py:4"),
        ("in_parts('a', '')\nclaim('a/proof/b', '', then=x <= x)", "a is stated in parts"),
        ("claim('a', '', then=x <= x, erratum=Erratum('gap', '', '', 'b'))", "unknown claim 'b'"),
        ("refuted('a', '', then=Q(1) < 0, erratum=Erratum('false', '', '', 'a'))", "own repair"),
        ("claim('a', '', then=x <= x, erratum=Erratum('gap', '', '', same_as='a'))", "of its own"),
        ("claim('a', '', then=x <= 0.5)", r"py:3: TermError: 0.5 is not exact"),
        ("claim(", r"py:3: SyntaxError"),
        ("raise SystemExit(0)", r"py:3: SystemExit"),
    ],
)
def test_problems_name_their_place(catalogue_of, text, message):
    with pytest.raises(InputError, match=message):
        catalogue_of(text)


def test_a_package_is_imported_whole_and_a_broken_module_is_left_out(tmp_path, monkeypatch):
    header = "from selfishpack.checks import Q, claim\n"
    folder = tmp_path / "some_paper"
    (folder / "without_init").mkdir(parents=True)
    (folder / "__init__.py").touch()
    (folder / "without_init/good.py").write_text(header + "claim('good', '', then=Q(1) > 0)")
    (folder / "bad.py").write_text(header + "claim('bad', '', then=Q(1) > 0)\n1 / 0")
    (folder / "user.py").write_text("from . import bad")
    monkeypatch.syspath_prepend(tmp_path)
    catalogue = load(Sources("some_paper"), strict=False)
    assert list(catalogue.claims) == ["good"]
    assert catalogue.problems == [f"{folder}/bad.py:3: ZeroDivisionError: division by zero"]


def test_a_file_may_have_the_name_of_another_module(tmp_path):
    file = tmp_path / "fractions.py"
    file.write_text("from selfishpack.checks import Q, claim\nclaim('a', '', then=Q(1) > 0)")
    assert load(Sources(files=(file,))).select() == ["a"]
