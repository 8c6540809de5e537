"""A user's folder of claims, under `pytest` and `verify`: never green over something undecided."""

import os
import py_compile
from concurrent.futures import ThreadPoolExecutor

import pytest

from selfishpack.cli.plugin.stating import may_state_claims

HEAD = "from selfishpack.checks import *\nx = Real('x')\n"
TRUE = HEAD + "claim('fine', '', given=[x > 1], then=x > 0)\n"
FALSE = "claim('wrong', '', given=[x > 0], then=x > 1)\n"
MAKER = HEAD + "def lemma():\n    " + FALSE
SKIP = "import pytest\npytest.skip(allow_module_level=True)\n"
HIDDEN = {
    "through a helper": {"common": HEAD, "a": "from common import claim, x\n" + FALSE},
    "through two": {"common": HEAD, "b": "from common import *", "a": "from b import *\n" + FALSE},
    "by a helper's function": {"common": MAKER, "a": "import common as c\nc.lemma()"},
    "by its own function": {"a": MAKER + "def again():\n    lemma()\nagain()"},
    "by a decorator": {"common": MAKER, "a": "import common\n@common.lemma\ndef f(): pass"},
    "renamed": {"a": "from selfishpack.checks import (\n  Q,  # one\n  claim as say,\n)\nsay()"},
    "in a package": {"__init__": HEAD, "a": "from . import claim, x\n" + FALSE},
    "off the path": {"a": "import sys\nsys.path.append('..')\nfrom far import claim\nclaim()"},
    "by name": {"a": "import importlib\nimportlib.import_module('selfishpack.checks').claim()"},
    "a helper by name": {"common": HEAD, "a": "__import__('common').claim()"},
    "from a folder on the path": {
        "src/lib/far": MAKER,
        "a": "import sys\nsys.path.append(str(HERE / 'src' / 'lib'))\nimport far\nfar.lemma()",
    },
    "from conftest's path": {
        "lib/far": MAKER,
        "conftest": "import sys\nsys.path.append('lib')",
        "a": "from far import lemma\nlemma()",
    },
    "on a continued line": {"a": "from selfishpack.checks \\\n\timport in_parts\nin_parts()"},
    "a mistyped import": {"a": HEAD.replace("pack", "pak") + FALSE},
    "a helper's mistyped import": {"b": MAKER.replace("pack", "pak"), "a": "import b\nb.lemma()"},
    "a helper that is gone": {"a": "from common import claim, x\n" + FALSE},
    "a forgotten import": {"a": FALSE},
    "unclosed": {"a": HEAD + FALSE[:-2]},
    "unclosed, through a helper": {"common": HEAD, "a": "from common import *\nclaim("},
}
HARMLESS = {
    "no import": "print(claim)",
    "another's claim": "from insurance import claim\nclaim('hail', amount=3, by='post')",
    "another's syntax error": "import json\nclaim(",
    "a main guard": MAKER + "if __name__ == '__main__':\n    lemma()",
    "a search": "from selfishpack.checks.search import search\nsearch()",
    "the model": "from selfishpack.model import Game\nGame.of([])",
}


def written(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / f"{name}.py").write_text(text)
    return folder


@pytest.mark.parametrize("case", HIDDEN)
def test_a_file_of_claims_is_recognised(tmp_path, case):
    assert may_state_claims(written(tmp_path, HIDDEN[case]) / "a.py")


@pytest.mark.parametrize("case", HARMLESS)
def test_other_files_are_not_imported(tmp_path, case):
    text = HARMLESS[case].replace(HEAD, "from selfishpack.checks import claim\n")
    assert not may_state_claims(written(tmp_path, {"a": text}) / "a.py")


@pytest.mark.parametrize(
    ("files", "said", "status"),
    [
        (HIDDEN["through a helper"], "wrong  failed", 1),
        (HIDDEN["unclosed"], "a.py:3: SyntaxError", 2),
        ({"deep/test_both": HEAD + FALSE + "def test_nothing(): pass"}, "wrong  failed", 1),
        ({"conftest": HEAD + FALSE}, "wrong  failed", 1),
        ({"a": HEAD + f"exec({FALSE!r})"}, "wrong  failed", 1),
        ({"a": HEAD + SKIP}, "Skipped", 2),
        ({"test_a": HEAD + SKIP + FALSE + "def test_nothing(): pass"}, "Skipped", 2),
        ({"a": TRUE}, "the id fine is used again", 2),
        (
            {
                "one/common": HEAD + "low = 1",
                "one/a": "from common import *\nclaim('a', '', given=[x > low], then=x > 1)",
                "two/common": HEAD + "low = 0",
                "two/a": "from common import *\nclaim('b', '', given=[x > low], then=x > 1)",
            },
            "b  failed",
            1,
        ),
    ],
)
def test_every_claim_in_a_folder_is_decided_or_fails_the_run(toy, tmp_path, files, said, status):
    folder = written(tmp_path / "mine", {"fine": TRUE, **files})
    under_pytest, verified = toy.pytest(folder), toy.command("verify", folder)
    assert under_pytest.returncode in (1, 2)
    assert said in under_pytest.stdout
    assert verified.returncode == status
    assert said in verified.stdout + verified.stderr


def test_a_claim_inside_a_proof_is_not_passed_over(toy, tmp_path):
    outer = "@claim('outer', '', then=x <= x).proof\ndef _(p):\n    "
    folder = written(tmp_path / "mine", {"a": HEAD + outer + FALSE})
    for _ in ("cold", "warm"):
        done = toy.command("verify", folder)
        assert done.returncode == 3
        assert "it states wrong" in done.stdout


def test_a_claim_inside_a_test_fails_it_only_if_it_is_not_green(toy, tmp_path):
    true = "def test_true():\n    claim('late', '', then=x <= x)\n"
    tests = "def test_stating():\n    " + FALSE + true
    output = toy.pytest(written(tmp_path / "mine", {"test_a": TRUE + tests})).stdout
    assert "wrong is stated inside this test, and is failed" in output
    assert "1 failed, 2 passed" in output


def test_an_id_that_a_helper_has_taken_is_named(toy, tmp_path):
    folder = written(tmp_path / "mine", {"common": TRUE, "a": "import common\n" + TRUE})
    status, answer = toy.json("verify", folder / "a.py")
    assert status == 2
    assert answer["error"].endswith(f"common.py:3: the id fine is used again at {folder}/a.py:4")


def edit_unseen(file, old, new):
    """An edit that leaves the length and the time that Python compares."""
    before = file.stat()
    file.write_text(file.read_text().replace(old, new))
    os.utime(file, ns=(before.st_atime_ns, before.st_mtime_ns))


@pytest.mark.parametrize(
    ("name", "runner"), [("a", "command"), ("common", "pytest"), ("test_a", "pytest")]
)
def test_an_edit_within_the_second_is_seen(toy, tmp_path, monkeypatch, name, runner):
    monkeypatch.delenv("PYTHONDONTWRITEBYTECODE", raising=False)
    stating = "from common import *\nclaim('a', '', given=[x > low + 5], then=x > 10)\n"
    own = {name: stating + "def test_it(): pass"} if name == "test_a" else {"a": stating}
    folder = written(tmp_path / "mine", {"common": HEAD + "low = 5", **own})
    py_compile.compile(folder / f"{name}.py")
    arguments = ["verify", folder][runner == "pytest" :]
    assert getattr(toy, runner)(*arguments).returncode == 0
    edit_unseen(folder / f"{name}.py", "5", "4")
    assert getattr(toy, runner)(*arguments).returncode == 1


def test_outdated_bytecode_of_the_model_is_refused(toy):
    file = toy.root / "model/errors.py"
    file.write_text(file.read_text() + "SPARE = 1\n")
    py_compile.compile(file)
    edit_unseen(file, "SPARE = 1", "SPARE = 2")
    assert "errors.py was loaded from outdated bytecode" in toy.command("verify").stderr
    assert toy.command("verify").returncode == 0


USER = """\
from selfishpack.checks import claim
from selfishpack.theorems.lemmas import cases, x
claim('easy', '', then=x <= x)
claim('mine', '', given=[x > 3], then=x > 0).proof(lambda p: p.use(cases))
"""


def test_the_least_grade_is_the_overall_one(accepted, tmp_path):
    folder = written(tmp_path / "mine", {"a": USER})
    assert accepted.command("verify", folder, "--min-grade", "bounded").returncode == 0
    status, run = accepted.json("verify", folder, "--min-grade", "proved")
    assert (status, run["below_min_grade"]) == (1, ["mine"])
    assert accepted.pytest(folder, "--min-grade", "bounded").returncode == 0
    output = accepted.pytest(folder, "--min-grade", "proved").stdout
    assert "1 failed, 1 passed" in output
    assert "mine is bounded overall, through 4/cases" in output


def test_a_ledger_of_ones_own(toy, tmp_path):
    folder, ledger = written(tmp_path / "mine", {"a": USER}), tmp_path / "ledger.txt"
    assert "ledger.txt is missing" in toy.pytest(folder, "--ledger", ledger).stdout
    assert toy.command("ledger", folder, "--file", ledger, "--accept").returncode == 0
    assert "3 passed" in toy.pytest(folder, "--ledger", ledger).stdout
    written(folder, {"a": USER.replace("x > 3", "x > 4").replace("claim('easy'", "# ")})
    output = toy.pytest(folder, "--ledger", ledger).stdout
    assert "mine has changed its statement" in output
    assert "easy is in the ledger, but has vanished" in output
    (folder / "a.py").unlink()
    assert toy.pytest(folder, "--ledger", ledger).returncode == 1


def test_a_users_file_imports_no_more_of_the_paper_than_it_needs(toy, tmp_path):
    (toy.theorems / "other.py").write_text(
        "from ..checks import Q, claim\n"
        "open('imported', 'w').close()\n"
        "claim('4.9/far', '', then=Q(0) > 1)\n"
    )
    folder = written(tmp_path / "mine", {"a": USER})
    assert toy.command("verify", folder).returncode == toy.pytest(folder).returncode == 0
    assert not (toy.root / "imported").exists()
    toy.edit("theorems.py", 'in_parts("4.9"', 'whole = in_parts("4.9"')
    cites = "claim('b', '', by=ByCitation('A book'), uses=[whole])"
    written(folder, {"a": f"{HEAD}from selfishpack.theorems.theorems import whole\n{cites}"})
    for _ in ("without the index", "with it"):
        assert "4.9/far  failed" in toy.command("verify", folder).stdout


def test_a_premise_cannot_borrow_the_id_of_a_claim_that_is_not_imported(toy, tmp_path):
    borrowed = "claim('a', '', then=x < x).proof(lambda p: p.use(Claim('5.1', '', then=x < x)))"
    folder = written(tmp_path / "mine", {"a": USER + HEAD + borrowed})
    assert "another statement under the id 5.1" in toy.command("verify", folder).stdout


def test_the_last_run_is_shown_until_a_source_changes_and_no_gate_reads_it(toy):
    assert toy.json("verify")[1]["from_cache"] == 0
    assert toy.json("verify")[1]["from_cache"] == 5
    assert toy.json("verify", "--cold")[1]["from_cache"] == 0
    recalled, fresh = toy.command("show", "5.1"), toy.command("show", "5.1", "--cold")
    assert recalled.stdout == fresh.stdout
    assert ("From the last run" in recalled.stderr, fresh.stderr) == (True, "")
    for arguments in (["errata", "--json"], ["errata", "4.9"], ["show", "4.9/repaired"]):
        assert toy.command(*arguments).stdout == toy.command(*arguments, "--cold").stdout
    toy.edit("lemmas.py", "then=x > 0, by", "then=x > 5, by")
    changed = toy.command("show", "5.1")
    assert (changed.returncode, changed.stderr) == (1, "")


def test_a_console_without_the_signs_gets_them_spelled(toy, tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONIOENCODING", "ascii")
    folder = written(tmp_path / "mine", {"a": HEAD + "claim('a', '', then=Real('ρ₁') >= 1)"})
    for done in (toy.command("verify", folder), toy.pytest(folder)):
        assert "rho_1 >= 1" in done.stdout


def test_two_runs_may_fill_one_cache_at_once(toy):
    with ThreadPoolExecutor(2) as threads:
        runs = list(threads.map(toy.json, ["verify", "verify"]))
    assert [status for status, _ in runs] == [0, 0]
    assert toy.json("verify")[1]["overall_grades"] == runs[0][1]["overall_grades"]


def test_pytest_allows_long_numbers(toy, tmp_path):
    folder = written(tmp_path / "mine", {"a": HEAD + "claim('a', '', then=Q(10**5000) > 1)"})
    assert toy.pytest(folder).returncode == 0
