"""`verify --certificates`, `--smtlib` and `--solver`, and `recheck`, as a user runs them."""

import json
import shutil
import subprocess
import sys

import pytest
import z3

from selfishpack.checks.certificates import queries
from selfishpack.checks.claims.deciding import Outcome
from selfishpack.checks.kernel.grades import Grade
from selfishpack.checks.proving.smtlib import Query

CLAIMS = """
from selfishpack.checks import ByCitation, BySmallCases, Example, Int, Q, Real, claim

x, n = Real("x"), Int("n")
lemma = claim("mine/lemma", "A lemma.", given=[x > Q(1, 2)], then=2 * x > 1)
known = claim("mine/known", "A known fact.", then=x * x >= 0, by=ByCitation("a book"))
claim("mine/user", "Uses both.", then=x * x > -1).proof(lambda p: (p.use(lemma), p.use(known)))
claim("mine/square", "Left to Z3.", then=x * x + 1 >= 2 * x).proof(lambda p: p.trust(p.goal))
claim("mine/small", "Bounded.", then=n < 3, by=BySmallCases(lambda: [Example({n: 1})], "n = 1"))
"""
LIBRARIES = ["z3", "gmpy2", "hypothesis", "mpmath", "highspy", "cvc5"]


def selfishpack(folder, *arguments, without=()):
    program = (
        f"import sys; sys.modules.update(dict.fromkeys({list(without)}));"
        "from selfishpack.cli.app import main; main()"
    )
    command = [sys.executable, "-c", program, *arguments]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=300)
    assert "Traceback" not in done.stderr
    return done


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    folder = tmp_path_factory.mktemp("recheck")
    (folder / "mine.py").write_text(CLAIMS)
    options = ["--certificates", "proofs", "--smtlib", "queries", "--jobs", "2", "--json"]
    done = selfishpack(folder, "verify", "mine.py", *options)
    assert (done.returncode, json.loads(done.stdout)["certificates"]) == (0, 2)
    return folder


def test_recheck_needs_no_solver_and_names_what_it_assumed(written):
    done = selfishpack(written, "recheck", "proofs", "mine.py", "--json", without=LIBRARIES)
    assert done.returncode == 0
    assert json.loads(done.stdout) == {
        "accepted": 2,
        "rejected": 0,
        "unconditional": 1,
        "claims": ["mine/lemma", "mine/user"],
        "earlier": [],
        "constants": {},
        "assumed": [{"claim": "mine/known", "evidence": "cited from a book"}],
        "rejections": [],
    }


def test_a_renamed_copy_counts_once_and_a_lost_file_is_missed(written, tmp_path):
    proofs = shutil.copytree(written / "proofs", tmp_path / "proofs")
    assert selfishpack(written, "recheck", proofs, "mine.py", "--complete").returncode == 0
    shutil.copy(proofs / "mine~lemma.json", proofs / "mine~user.json")
    done = selfishpack(written, "recheck", proofs, "mine.py", "--complete", "--json")
    found = json.loads(done.stdout)
    assert (done.returncode, found["accepted"], found["claims"]) == (1, 1, ["mine/lemma"])
    assert [each["claim"] for each in found["missing"]] == ["mine/user"]


@pytest.mark.parametrize(
    ("ids", "unmet"),
    [(["mine/lemma"], []), (["mine/lemma", "mine/user", "other"], ["mine/user", "other"])],
)
def test_required_claims_are_accepted_with_nothing_assumed(written, ids, unmet):
    done = selfishpack(written, "recheck", "proofs", "mine.py", "--json", "--require", *ids)
    assert done.returncode == bool(unmet)
    assert [each["claim"] for each in json.loads(done.stdout)["unmet"]] == unmet


def test_workers_need_not_be_forked(written):
    program = (
        "from selfishpack.checks import pool; pool.can_fork = lambda: False;"
        "from selfishpack.cli.app import main; main()"
    )
    command = [sys.executable, "-c", program, "recheck", "proofs", "mine.py"]
    assert b"2 accepted, 0 rejected" in subprocess.check_output(command, cwd=written)


def test_the_claims_of_the_paper_load_without_any_solver(tmp_path):
    assert selfishpack(tmp_path, "verify", "sums/ones", "--certificates", ".").returncode == 0
    done = selfishpack(tmp_path, "recheck", "sums~ones.json", without=LIBRARIES)
    assert done.stdout == "1 accepted, 0 rejected\nno premise was assumed\n"


def test_a_changed_statement_and_a_damaged_file_are_rejected(written, tmp_path):
    shutil.copytree(written / "proofs", tmp_path / "proofs")
    (tmp_path / "mine.py").write_text(CLAIMS.replace("x * x > -1", "x * x > 0"))
    (tmp_path / "proofs" / "\x1b[31m\n.json").write_text("{")
    done = selfishpack(tmp_path, "recheck", "proofs", "mine.py")
    assert done.returncode == 1
    assert "mine~user.json: the last step is not the statement" in done.stdout
    assert "\\x1b[31m\\n.json: not JSON" in done.stdout
    assert "1 accepted, 2 rejected" in done.stdout


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["recheck", "queries"], "no certificates"),
        (["recheck", "proofs", "mine.py", "--set", "no=1"], "there is no constant 'no'"),
        (["recheck", "missing"], "no such file or folder"),
        (["recheck", "mine.py"], "not JSON"),
        (["recheck", "proofs", "proofs"], "files of claims"),
        (["verify", "mine.py", "--certificates", "mine.py"], "a folder is needed"),
        (["verify", "mine.py", "--all-steps"], "goes with --solver cvc5"),
        (["verify", "mine.py", "--solver", "cvc5"], "selfishpack[cvc5]"),
    ],
)
def test_bad_input_is_refused(written, arguments, message):
    done = selfishpack(written, *arguments, without=["cvc5"])
    assert (done.returncode, done.stdout) == (2, "")
    assert message in done.stderr


def test_each_exported_query_stands_alone_and_has_no_model(written):
    scripts = sorted((written / "queries").iterdir())
    assert {file.name.split("~")[1] for file in scripts} == {"lemma", "user", "square", "small"}
    for file in scripts:
        context = z3.Context()
        assert z3.Z3_eval_smtlib2_string(context.ref(), file.read_text()).strip() == "unsat"


@pytest.mark.parametrize(("options", "confirmed"), [([], 2), (["--all-steps"], 4)])
def test_cvc5_gives_a_second_opinion(written, options, confirmed):
    pytest.importorskip("cvc5")
    done = selfishpack(written, "verify", "mine.py", "--solver", "cvc5", "--json", *options)
    assert (done.returncode, json.loads(done.stdout)["confirmed_by_cvc5"]) == (0, confirmed)


def test_a_model_from_cvc5_fails_the_claim_and_no_answer_leaves_it_undecided(monkeypatch):
    pytest.importorskip("cvc5")
    satisfiable = [queries.Obligation("step-0", True, lambda: Query([]))]
    queries.second_opinion(outcome := Outcome("id", "holds", Grade.PROVED), satisfiable)
    assert (outcome.status, outcome.grade) == ("failed", None)
    monkeypatch.setattr(queries, "ask_cvc5", lambda script: "unknown")
    queries.second_opinion(outcome := Outcome("id", "holds", Grade.PROVED), satisfiable)
    assert (outcome.status, outcome.grade) == ("undecided", None)
