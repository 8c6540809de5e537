from xml.etree import ElementTree

import pytest


@pytest.mark.parametrize("options", [[], ["-n", "2"]])
def test_each_claim_is_an_item(accepted, tmp_path, options):
    done = accepted.pytest("theorems/", f"--junitxml={tmp_path}/run.xml", *options)
    assert done.returncode == 0, done.stdout
    assert "overall grade: 5 certified, 2 bounded\nerrata:        1 false" in done.stdout
    names = {case.get("name") for case in ElementTree.parse(tmp_path / "run.xml").iter("testcase")}
    assert names == {
        *["ledger", "4.1", "4/cases", "5.1"],
        *["4.9", "4.9/printed", "4.9/repaired", "4.9/proof/sum"],
    }


def test_a_selection_says_what_it_took_from_the_ledger(accepted):
    output = accepted.pytest("theorems/", "-k", "4.9").stdout
    assert "4 passed" in output
    assert "1 premise, taken from the ledger" in output
    assert "overall" not in output


def test_a_changed_premise_is_not_taken_from_the_ledger(accepted):
    accepted.edit("lemmas.py", '"1/2"', '"1/3"')
    done = accepted.pytest("theorems/theorems.py::5.1", "theorems/theorems.py::4.9/repaired")
    assert done.returncode == 1
    assert "4.9/repaired falls with 4.1" in done.stdout


def test_a_missing_ledger_fails_one_item(toy):
    output = toy.pytest("theorems/").stdout
    assert "1 failed, 7 passed" in output
    assert "theorems/ledger.txt is missing" in output


def test_the_gate_shows_the_difference_and_the_theorems_affected(accepted):
    accepted.edit("lemmas.py", "given=[x > half]", "given=[x > half, x > 0]")
    accepted.edit("theorems.py", 'claim("4.9/proof/sum", "A sum.",', "dict(")
    output = accepted.pytest("theorems/").stdout
    assert "2 failed" in output
    assert "4.1 has changed its statement\n  + given   x > 0" in output
    assert "affects 4.9, 5.1" in output
    assert "4.9/proof/sum is in the ledger, but has vanished" in output


@pytest.mark.parametrize("options", [[], ["-n", "2"]])
def test_a_changed_constant(accepted, options):
    done = accepted.pytest("theorems/", "--set-constant", "half=1/3", *options)
    assert "1 failed, 6 passed" in done.stdout
    assert "with 4.1 fall 4.9, 5.1" in done.stdout


def test_an_unknown_constant(toy):
    done = toy.pytest("theorems/", "--set-constant", "hlaf=1/3")
    assert done.returncode == pytest.ExitCode.USAGE_ERROR
    assert "did you mean half" in done.stderr


def test_a_second_checkout_is_tested_with_its_own_code(accepted):
    assert "8 passed" in accepted.pytest("theorems/", installed=False).stdout


def test_a_users_circular_proof_fails_the_run(toy, tmp_path):
    (tmp_path / "mine").mkdir()
    (tmp_path / "mine/test_circle.py").write_text(
        "from selfishpack.checks import Q, claim\n"
        "a, b = claim('a', '', then=Q(1) < 0), claim('b', '', then=Q(1) < 0)\n"
        "a.proof(lambda p: p.use(b))\n"
        "b.proof(lambda p: p.use(a))\n"
    )
    done = toy.pytest(tmp_path / "mine")
    assert done.returncode == 1
    assert "circular proof" in done.stdout


def test_unrelated_suites_import_nothing_heavy(toy, tmp_path):
    (tmp_path / "other/theorems").mkdir(parents=True)
    (tmp_path / "other/script.py").write_text("import selfishpack.checks\nraise SystemExit")
    (tmp_path / "other/theorems/test_light.py").write_text(
        "import sys\n"
        "def test_light():\n"
        "    assert 'selfishpack.cli.plugin.hooks' in sys.modules\n"
        "    assert not {'z3', 'selfishpack.checks', 'selfishpack.model'} & set(sys.modules)\n"
    )
    output = toy.pytest(tmp_path / "other").stdout
    assert "1 passed" in output
    assert "selfishpack" not in output


def test_a_selection_imports_only_what_it_needs_until_a_file_changes(toy):
    (toy.theorems / "other.py").write_text(
        "from ..checks import Q, claim\n"
        "open('imported', 'w').close()\n"
        "claim('6.1', '', then=Q(0) < 1)\n"
    )
    (toy.theorems / "part.py").write_text(
        "from ..checks import Q, claim\nclaim('4.9/far', '', then=Q(0) < 1)\n"
    )
    toy.command("ledger", "--accept")
    toy.command("constants")
    (toy.root / "imported").unlink()
    assert "1 passed" in toy.pytest("theorems/theorems.py::4.9").stdout
    assert "4.9/far" in toy.json("show", "4.9")[1]["parts"]
    assert not (toy.root / "imported").exists()
    toy.edit("other.py", "'6.1', '', then=Q(0) < 1", "'4.9/new', '', then=Q(2) < 1")
    assert "4.9/new  failed" in toy.pytest("theorems/theorems.py::4.9").stdout
