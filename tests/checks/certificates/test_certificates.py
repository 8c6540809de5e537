"""The file format, and what a recheck accepts."""

import json
from fractions import Fraction
from random import Random

import pytest

from selfishpack.checks import (
    ByCitation,
    Claim,
    Example,
    Floor,
    ForAll,
    Function,
    Int,
    Q,
    Range,
    Real,
    Sum,
    limits,
    pool,
)
from selfishpack.checks.certificates import reading, rechecking
from selfishpack.checks.certificates.rechecking import recheck, shown_by
from selfishpack.checks.certificates.statements import Statements
from selfishpack.checks.certificates.writing import certificate_text, file_stem
from selfishpack.checks.claims.claim import ByParts
from selfishpack.checks.claims.deciding import decide
from selfishpack.checks.kernel.terms import Rejected
from selfishpack.model import InputError

x, n, f = Real("x"), Int("n"), Function("f", int, returns=Fraction)
items = Range(0, n)


def summed(bound):
    given = [ForAll(items, lambda i: f(i) > Q(1, 3)), n >= 1]
    return Claim(
        "sum", "", given, Sum(items, f) > bound, script=lambda p: p.termwise(p.goal, points=[0])
    )


def using(id, premise, then=x > -1):
    return Claim(id, "", then=then, script=lambda p: p.use(premise))


def text_of(claim):
    outcome = decide(claim)
    assert outcome.steps, outcome.detail
    return certificate_text(claim.id, outcome.steps)


@pytest.fixture
def rechecked(tmp_path):
    """Rechecks texts, or the certificates of claims, against some claims."""

    def run(written, claims, seconds=60):
        files = [tmp_path / f"{count}.json" for count in range(len(written))]
        for file, each in zip(files, written, strict=True):
            file.write_text(each if isinstance(each, str) else text_of(each))
        return recheck(files, Statements({claim.id: claim for claim in claims}), seconds)

    return run


def reasons(result):
    assert not result.accepted
    return "\n".join(result.rejected.values())


def test_a_certificate_survives_the_round_trip(rechecked):
    claim = summed(Q(1, 3))
    text = text_of(claim)
    assert certificate_text(*reading.parse(text.encode())[:2]) == text
    assert rechecked([text], [claim]).unconditional == ["sum"]


def test_a_refutation_has_a_certificate_of_its_own(rechecked):
    false = Claim("false", "", then=f(n) > 1, witness=Example({n: 1, f: [5, "1/2"]}))
    assert rechecked([false], [false]).accepted
    assert "not the statement" in reasons(rechecked([false], [Claim("false", "", then=f(n) > 1)]))


def test_a_certificate_of_an_easier_statement_is_rejected(rechecked):
    assert "not the statement" in reasons(rechecked([summed(0)], [summed(Q(1, 3))]))


def test_a_certificate_needs_a_claim_with_a_formal_statement(rechecked):
    assert "no claim 'sum'" in reasons(rechecked([summed(0)], []))
    assert "no formal statement" in reasons(rechecked([summed(0)], [Claim("sum", "")]))


def test_a_step_left_to_a_solver_is_rejected(rechecked):
    claim = Claim("square", "", then=x * x >= 0, script=lambda p: p.trust(p.goal))
    assert "left to a solver" in reasons(rechecked([claim], [claim]))


def test_a_premise_says_what_the_catalogue_says(rechecked):
    claim = using("user", Claim("lemma", "", then=x > 0))
    for lemma, reason in [
        (Claim("lemma", "", then=x * x >= 0), "step "),
        (Claim("lemma", "", then=x > 0, witness=Example({x: 0})), "lemma is false"),
        (Claim("lemma", ""), "no formal statement"),
        (Claim("other", "", then=x > 0), "no claim 'lemma'"),
    ]:
        assert reason in reasons(rechecked([claim], [claim, lemma]))


def test_premises_without_an_accepted_certificate_are_reported_as_assumed(rechecked):
    lemma = Claim("lemma", "", then=x + 1 > x)
    middle = using("middle", lemma, x + 2 > x)
    top = using("top", middle, x + 3 > x)
    claims = [lemma, middle, top]
    for written in ([middle, top], [middle, top, text_of(lemma)[:-9]]):
        result = rechecked(written, claims)
        assert (len(result.accepted), result.assumed, result.unconditional) == (2, ["lemma"], [])
    result = rechecked(claims, claims)
    assert (result.assumed, result.unconditional) == ([], ["lemma", "middle", "top"])


def test_circular_sets_are_rejected(rechecked):
    first = using("first", Claim("second", "", then=x > -1))
    second, itself = using("second", first), using("itself", Claim("itself", "", then=x > -1))
    assert "first → second" in reasons(rechecked([first, second], [first, second]))
    assert "itself → itself" in reasons(rechecked([itself], [itself]))
    cited = Claim("second", "", then=x > -1, method=ByCitation("a book"), uses=[first])
    assert "circular" in reasons(rechecked([first], [first, cited]))


def test_a_circle_through_a_statement_in_parts_is_rejected(rechecked):
    whole = Claim("whole", "", method=ByParts())
    cited = Claim("cited", "", then=x > -1, method=ByCitation("a book"), uses=[whole])
    part = using("whole/part", cited)
    assert "circular" in reasons(rechecked([part], [whole, cited, part]))


def test_a_certificate_has_the_lowest_version_that_can_say_it(rechecked):
    claims = [Claim("plain", "", then=x <= x), Claim("floor", "", then=Floor(x) <= x)]
    assert [json.loads(text_of(claim))["version"] for claim in claims] == [1, 2]
    assert len(rechecked(claims, claims).accepted) == 2


def test_ids_get_different_plain_file_names():
    assert file_stem("4.9/proof/a-b") == "4.9~proof~a-b"
    with pytest.raises(ValueError, match="not an id"):
        Claim("4.9~proof", "")


def document(terms=(), steps=(), **changes):
    head = {"format": reading.FORMAT, "version": 1, "claim": "sum"}
    return json.dumps({**head, "terms": terms, "steps": steps, **changes})


ONE = ["num", "1"]
MALFORMED = {
    "empty": ("", "not JSON"),
    "cut short": (document()[:-3], "cut short"),
    "a list": ("[]", "not a certificate"),
    "other JSON": ('{"items": []}', "not a certificate"),
    "newer": (document(version=3), "only versions 1 to 2"),
    "floor in version 1": (document([ONE, ["floor", 0]]), "needs version 2"),
    "its rule in version 1": (document([ONE], [["floor", [0], [], None]]), "needs version 2"),
    "true for a version": (document(version=True), "no version"),
    "no claim": (document(claim=None), "needs a claim"),
    "oversized": (" " * (reading.MAX_BYTES + 1), "larger than"),
    "deep JSON": ("[" * 200_000, "nested too deeply"),
    "deep term": (document([ONE, *[["add", at] for at in range(300)]]), "nested more than"),
    "long number": (document([["num", "9" * 100_000]]), "digits"),
    "exponent": (document([["num", "1e999999999"]]), "term 0"),
    "float": (document([["num", 0.5]]), "term 0"),
    "zero denominator": (document([["num", "1/0"]]), "term 0"),
    "own argument": (document([["add", 0]]), "earlier term"),
    "negative argument": (document([ONE, ["add", -1]]), "earlier term"),
    "false for an argument": (document([ONE, ["add", False]]), "earlier term"),
    "ill-sorted": (document([ONE, ["not", 0]]), "ill-sorted"),
    "unknown operator": (document([["exp"]]), "ill-sorted"),
    "true for an index": (document([["var", True, "i"]]), "term 0"),
    "short step": (document([ONE], [["value", [0]]]), "step 0: malformed"),
    "missing term": (document([ONE], [["value", [1], [], None]]), "step 0: malformed"),
    "list for a premise": (document([], [["premise", [], [], ["sum"]]]), "no claim"),
    "no steps": (document(), "not the statement"),
}


@pytest.mark.parametrize("case", MALFORMED)
def test_a_malformed_file_is_refused_with_its_cause(rechecked, case):
    text, reason = MALFORMED[case]
    assert reason in reasons(rechecked([text], [summed(0)]))


def many_cases():
    """A product of forty case distinctions, which stands for 2⁴⁰ of them."""
    terms = [ONE]
    for count in range(40):
        terms += [["sym", f"x{count}", "r", ""], ["le", 0, 3 * count + 1]]
        terms.append(["ite", 3 * count + 2, 3 * count + 1, 0])
    terms += [["mul", *range(3, 121, 3)], ["le", 121, 0]]
    return document(terms, [["conclude", [122], [], []]])


def long_sums():
    terms = [ONE, ["num", "2000000"], ["var", 0, "i"], ["lam", "i", 2], ["sum", 0, 1, 3]]
    return document(terms, [["value", [4], [], None]] * 500)


def long_integers():
    return document().replace('"steps": []', f'"steps": [{",".join(["9" * 60_000] * 260)}]')


@pytest.mark.parametrize("costly", [many_cases, long_sums, long_integers])
def test_a_file_cannot_stall_the_run(rechecked, costly):
    claim = summed(0)
    result = rechecked([costly(), claim], [claim], seconds=0.3)
    assert len(result.accepted) == 1
    assert "not replayed within 0.3 s" in "".join(result.rejected.values())


def test_work_that_sees_no_timer_is_ended_with_its_process(rechecked, monkeypatch):
    monkeypatch.setattr(rechecking, "can_fork", lambda: True)
    monkeypatch.setattr(pool, "can_fork", lambda: True)
    monkeypatch.setattr(rechecking, "read", lambda file: sum(range(10**12)))
    assert "not replayed within 0 s" in reasons(rechecked([""], [], seconds=0))


def test_a_file_that_takes_too_much_memory_ends_the_run(rechecked, monkeypatch):
    monkeypatch.setattr(limits, "MAX_GROWTH", -1)
    with pytest.raises(InputError, match="memory"):
        rechecked([long_sums()], [summed(0)])


def test_no_damaged_certificate_proves_a_false_statement():
    """The honest file is first made to end in the false statement, so only the steps are wrong."""
    claims = {"sum": summed(Q(3, 7))}
    forged = text_of(summed(Q(2, 7))).replace('"2/7"', '"3/7"')
    assert forged.count('"3/7"') == 1
    random, junk = (
        Random(0),
        [0, 1, 2, -1, 7, True, None, 0.5, "", "i", "and", "solver", [], [0], {}],
    )
    for changes in [0, *[1, 1, 2] * 300]:
        damaged = json.loads(forged)
        for _ in range(changes):
            inner = random.choice(damaged[random.choice(["terms", "steps"])])
            while type(part := inner[at := random.randrange(len(inner))]) is list and part:
                inner = part
            inner[at] = random.choice(
                [*junk, *([part + 1, -part] * 9 if type(part) is int else [])]
            )
        with pytest.raises(Rejected) as refusal:
            shown_by(reading.parse(json.dumps(damaged).encode()), Statements(claims))
        assert changes or str(refusal.value).startswith("step ")
