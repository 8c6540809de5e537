import pytest

from selfishpack.checks.runs.ledger import Ledger, read
from selfishpack.checks.runs.running import Run
from selfishpack.model import InputError

CLAIMS = """
LIMIT = 5
def small(case):
    return case < 9
half = named("half", Q(1, 2))
lemma = claim("1.1", "A lemma.", given=[x > half], then=x > 0)
theorem = claim("1.2", "A theorem.", given=[x > 1], then=x > 0)
theorem.proof(lambda p: p.use(lemma))
claim("1.3", "Cases.", by=ByCases(lambda: range(LIMIT), "a few", lambda case: small(case)))
"""


@pytest.fixture
def outcomes_of(catalogue_of):
    def decide(text):
        catalogue = catalogue_of(text)
        with Run(catalogue) as run:
            return list(run.results(catalogue.select()).outcomes.values()), catalogue

    return decide


@pytest.fixture
def recorded(outcomes_of, tmp_path):
    path = tmp_path / "ledger.txt"
    path.write_text(Ledger({}).updated(*outcomes_of(CLAIMS)).as_text(), "utf-8")
    return path


@pytest.fixture
def differences(outcomes_of, recorded):
    def after(old, new):
        assert old in CLAIMS
        ledger, (outcomes, catalogue) = read(recorded), outcomes_of(CLAIMS.replace(old, new))
        changed = [ledger.compare(outcome, catalogue) for outcome in outcomes]
        return [*filter(None, changed), *ledger.vanished(catalogue)]

    return after


def test_the_text_is_read_back_as_written(recorded):
    assert read(recorded).as_text() == recorded.read_text("utf-8")


def test_digests_do_not_depend_on_the_version_of_python(recorded):
    assert dict(read(recorded).entries["1.3"])["code"] == "8eaebef190b948c77e681e957bf4c8ea"


@pytest.mark.parametrize(
    ("old", "new", "id", "change"),
    [
        ("given=[x > half]", "given=[x > half, x > 0]", "1.1", "statement"),
        ("A lemma.", "A great lemma.", "1.1", "statement"),
        ("half], then=x > 0", "half], then=x > 0, by=ByCitation('A book')", "1.1", "statement"),
        ("LIMIT = 5", "LIMIT = 1", "1.3", "statement"),
        ("case < 9", "True", "1.3", "statement"),
        ("a few", "all", "1.3", "statement"),
        ("theorem.proof(lambda p: p.use(lemma))", "", "1.2", "uses"),
        ("lambda p: p.use(lemma)", "lambda p: 1 / 0", "1.2", "outcome"),
        ("theorem.proof", "lemma.proof(lambda p: p.trust(x > 0))\ntheorem.proof", "1.1", "grade"),
        ('claim("1.3", "Cases.",', "dict(", "1.3", "vanished"),
        ("LIMIT = 5", "LIMIT = 5\nclaim('1.4', '', then=x <= x)", "1.4", "new"),
    ],
)
def test_each_kind_of_change_fails(differences, old, new, id, change):
    assert [(d.id, d.change, d.fails) for d in differences(old, new)] == [(id, change, True)]


def test_a_changed_definition_is_shown_with_the_theorems_affected(differences):
    (difference,) = differences("Q(1, 2)", "Q(2, 3)")
    assert str(difference).endswith("- where   half := 1/2\n  + where   half := 2/3\n  affects 1.2")


def test_comments_and_layout_change_nothing(differences):
    assert differences("    return case < 9", '    "Why."\n    return (case <\n 9)  # so') == []


def test_a_better_grade_passes(recorded, differences):
    recorded.write_text(recorded.read_text("utf-8").replace("certified", "proved", 1), "utf-8")
    assert [(d.id, d.fails) for d in differences("x", "x")] == [("1.1", False)]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("format 1", "format 2", "ledger.txt:1: expected"),
        ("\n1.2\n", "\n<<<<<<< HEAD\n", r"ledger.txt:\d+: '<<<<<<< HEAD'"),
        ("\n1.2\n", "\n1.1\n", "not a new id"),
        ("bounded", "fine", "1.3 lacks"),
        ("uses    1.1", "uses    1.2", "circular"),
    ],
)
def test_a_damaged_ledger_is_refused(recorded, old, new, message):
    recorded.write_text(recorded.read_text("utf-8").replace(old, new), "utf-8")
    with pytest.raises(InputError, match=message):
        read(recorded)
