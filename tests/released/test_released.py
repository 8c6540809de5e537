"""Files that release 0.1.0 wrote still open, and what they show is never taken for more."""

import json
import shutil
from fractions import Fraction
from pathlib import Path

import pytest

from selfishpack.checks import Claim, Q, Term
from selfishpack.checks.certificates import demands
from selfishpack.checks.certificates.reading import read
from selfishpack.checks.certificates.rechecking import recheck
from selfishpack.checks.certificates.released import NAME, Released
from selfishpack.checks.certificates.statements import Statements
from selfishpack.checks.certificates.writing import certificate_text
from selfishpack.checks.claims.deciding import decide
from selfishpack.checks.runs.importing import folder_of
from selfishpack.cli.app import run
from selfishpack.cli.verifying import subjects

HERE = Path(__file__).parent
TABLE = folder_of("selfishpack.theorems") / NAME
RELEASED = Released(TABLE, {})
USER, LEMMA = "sums/at-most-one", "sums/counted"


@pytest.fixture
def command(capsys):
    def done(*arguments):
        return run([*map(str, arguments), "--json"]), json.loads(capsys.readouterr().out)

    return done


def as_released(id):
    return Claim(id, "", then=Term(RELEASED.statement(id).formula))


def changed(id):
    return Claim(id, "", then=Q(1) < 2)


def rechecked(files, *claims, **options):
    today = {claim.id: claim for claim in claims}
    return recheck(files, Statements(today, RELEASED, **options), 60), today


def old(*ids):
    return [HERE / "paper" / f"{id.replace('/', '~')}.json" for id in ids]


def new(folder, claim):
    (file := folder / "new.json").write_text(certificate_text(claim.id, decide(claim).steps))
    return file


def test_the_papers_certificates_recheck(command):
    status, found = command("recheck", HERE / "paper")
    assert (status, found["accepted"], found["unconditional"]) == (0, 6, 6)
    assert "1/table/PoA/general" in found["earlier"]  # it said only that 17/10 = 1.7
    assert command("recheck", HERE / "paper", "--require", "1/table/PoA/general")[0] == 1


@pytest.mark.parametrize("today", [[changed(LEMMA)], []], ids=["changed", "vanished"])
def test_an_earlier_statement_is_accepted_as_such_and_meets_no_demand(today):
    result, claims = rechecked(old(LEMMA), *today)
    assert list(result.premises) == [f"{LEMMA} (earlier)"]
    assert LEMMA in demands.unmet([LEMMA], result, claims)
    assert (LEMMA in demands.missing(claims, result, claims)) == bool(today)


def test_an_unchanged_statement_is_todays():
    assert list(rechecked(old(LEMMA), as_released(LEMMA))[0].premises) == [LEMMA]


def test_todays_certificate_does_not_stand_in_for_an_earlier_premise(tmp_path):
    files = [*old(USER), new(tmp_path, changed(LEMMA))]
    result, _ = rechecked(files, as_released(USER), changed(LEMMA))
    assert f"{LEMMA} (earlier)" in result.assumed
    assert result.unconditional == [LEMMA]


def test_an_earlier_certificate_does_not_stand_in_for_todays_premise(tmp_path):
    user = Claim("user", "", then=Q(1) < 3, script=lambda p: p.use(changed(LEMMA)))
    result, _ = rechecked([*old(LEMMA), new(tmp_path, user)], user, changed(LEMMA))
    assert LEMMA in result.assumed
    assert "user" not in result.unconditional


def test_only_old_certificates_of_the_suite_get_the_earlier_statement(tmp_path):
    (copy := tmp_path / "copy.json").write_text(certificate_text(*read(*old(LEMMA))[:2]))
    assert not rechecked([copy], changed(LEMMA))[0].accepted
    assert not rechecked(old(LEMMA), changed(LEMMA), own=[LEMMA])[0].accepted


@pytest.mark.parametrize(("overrides", "accepted"), [({}, 0), ({"epsilon": Fraction(1, 700)}, 1)])
def test_a_changed_constant_reaches_the_earlier_statement(overrides, accepted):
    files = list((HERE / "with-a-constant").iterdir())
    assert len(recheck(files, Statements({}, Released(TABLE, overrides)), 60).accepted) == accepted


THEOREM = "With unit weights, an item limit of 2 per bin, every Nash equilibrium has at most (3/2)·OPT + 2 bins."  # noqa: E501


@pytest.fixture
def variant(tmp_path):
    return shutil.copytree(HERE / "variant", tmp_path / "variant")


def test_a_variants_folder_rechecks(command, variant):
    status, found = command("recheck", variant)
    assert (status, found["accepted"], found["unconditional"]) == (0, 23, 23)
    assert command("recheck", variant, "--set", "no=1")[0] == 2


def test_it_does_so_however_a_variant_is_stated_today(command, variant, monkeypatch):
    monkeypatch.setattr(subjects, "_claims_of_variant", lambda *_: [changed("variant")])
    status, found = command("recheck", variant)
    assert (status, found["theorem"], "variant" in found["earlier"]) == (0, THEOREM, True)
    assert command("recheck", variant, "--require", "variant")[0] == 1


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('"3/2"', '"4/3"'),
        ('weights = "unit"', 'weights = "general"'),
        ("max_items = 2", "max_items = 3"),
        ('intercept = "1"', 'intercept = "2"'),
    ],
)
def test_an_edited_variant_is_not_shown(command, variant, old, new):
    file = variant / "variant.certified.toml"
    file.write_text(file.read_text().replace(old, new))
    status, found = command("recheck", variant)
    assert (status, found["theorem"]) == (1, None)


def test_a_variant_that_lacks_a_certificate_fails(command, variant):
    (variant / "sums~ones.json").unlink()
    status, found = command("recheck", variant)
    assert (status, found["rejected"], found["theorem"]) == (1, 0, None)


def test_a_users_ledger_and_certificates(command):
    own = HERE / "own"
    found = command("ledger", own / "claims.py", "--file", own / "ledger.txt")
    assert found == (0, {"differences": [], "accepted": False})
    status, found = command("recheck", own / "certificates", own / "claims.py", "--complete")
    assert (status, found["accepted"], found["earlier"]) == (0, 3, [])
