"""`coq` and `recheck --coq` as a user runs them, on a small Statement.v of their own."""

import json
import os
import shutil
import subprocess
import sys

import pytest

CLAIMS = """
from selfishpack.checks import ByCitation, Q, Real, claim

r, y = Real("r"), Real("y")
lemma = claim("mine/lemma", "Room.", given=[r + 2 * y <= 1, y >= Q(1, 6)], then=r <= Q(2, 3))
bound = claim("mine/bound", "Its use.", given=[r + Q(1, 3) <= 1], then=r <= Q(2, 3))
bound.proof(lambda p: p.use(lemma, {y: Q(1, 6)}))
known = claim("mine/known", "A known fact.", then=y * y >= 0, by=ByCitation("a book"))
claim("mine/user", "Uses that.", then=y * y > -1).proof(lambda p: p.use(known))
"""
STATEMENT = """Require Import Reals.
Open Scope R_scope.
(** The theorems *)
Definition room : Prop := forall r, r + 1 / 3 <= 1 -> r <= 2 / 3.
Definition easy : Prop := True.
"""
THEOREMS = """Require Import Certified Statement.
Theorem proves_room : room.
Proof.
  intro r. generalize (T_mine__bound (fun _ => const r)).
  let formula := eval vm_compute in S_mine__bound in
  replace S_mine__bound with formula by (vm_compute; reflexivity).
  open. unfold Q2R. simpl. lra.
Qed.
Theorem proves_easy : easy. Proof. exact I. Qed.
"""
FAULTY_KERNEL = """from selfishpack.checks.kernel.arithmetic import Problem
Problem.refute = lambda self, steps: None
"""


def selfishpack(folder, *arguments, **environment):
    command = [sys.executable, "-m", "selfishpack.cli", *map(str, arguments)]
    done = subprocess.run(
        command, cwd=folder, capture_output=True, text=True, env=os.environ | environment
    )
    assert "Traceback" not in done.stderr
    return done


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    folder = tmp_path_factory.mktemp("claims")
    (folder / "mine.py").write_text(CLAIMS)
    (folder / "Statement.v").write_text(STATEMENT)
    (folder / "Theorems.v").write_text(THEOREMS)
    assert selfishpack(folder, "verify", "mine.py", "--certificates", "proofs").returncode == 0
    return folder


@pytest.fixture
def folder(written, tmp_path):
    return shutil.copytree(written, tmp_path / "own")


def edit(file, old, new):
    assert old in (text := file.read_text())
    file.write_text(text.replace(old, new, 1))


def coq(folder, built, *options):
    return selfishpack(folder, "coq", "mine.py", "--statement", ".", "--build", built, *options)


def test_the_statement_is_proved_and_each_theorem_has_its_axioms(folder, built):
    done = coq(folder, built, "--exact-axioms", "--json")
    record = json.loads(done.stdout)
    assert (done.returncode, record["accepted"], record["unconditional"]) == (0, 3, 2)
    assert record["assumed"] == [{"claim": "mine/known", "evidence": "cited from a book"}]
    room, easy = record["theorems"]
    assert (room["name"], easy) == ("room", {"name": "easy", "axioms": []})
    assert "classic" in room["axioms"]


def test_a_changed_constant_in_the_statement_fails(folder, built):
    edit(folder / "Statement.v", "r <= 2 / 3", "r <= 0.666")
    done = coq(folder, built)
    assert done.returncode == 1
    assert "failed    Theorems.v:7: proves_room fails, which uses mine/bound\n" in done.stdout
    assert "Statement.v is NOT proved." in done.stdout and "proved  " not in done.stdout


def test_an_axiom_fails_even_under_the_name_of_a_classical_one(folder, built):
    fake = "Module Classical_Prop. Axiom classic : True. End Classical_Prop.\n"
    edit(folder / "Theorems.v", "Theorem proves_easy", f"{fake}Theorem proves_easy")
    edit(folder / "Theorems.v", "exact I.", "exact Classical_Prop.classic.")
    done = coq(folder, built, "--exact-axioms")
    assert done.returncode == 1
    assert "failed    easy assumes Theorems.Classical_Prop.classic\n" in done.stdout
    assert "failed    Theorems.v:9: `Axiom` is no proof\n" in done.stdout


def test_a_proof_of_something_else_fails(folder, built):
    edit(folder / "Theorems.v", ": easy. Proof. exact I.", ": 1 = 1. Proof. reflexivity.")
    done = coq(folder, built)
    assert done.returncode == 1 and "proves_easy does not prove easy" in done.stdout


def change_a_multiplier(file):
    document = json.loads(file.read_text())
    at, row = next(
        (at, row)
        for at, (rule, _, _, rows) in enumerate(document["steps"])
        for row in (rows if rule == "conclude" else [])
        if row[0] == "farkas"
    )
    row[2][0] += 1
    file.write_text(json.dumps(document))
    return at


def test_a_changed_multiplier_fails_at_its_step(folder, built):
    at = change_a_multiplier(folder / "proofs" / "mine~lemma.json")
    done = coq(folder, built, "--certificates", "proofs")
    assert done.returncode == 1
    assert f"rejected  mine/lemma: Coq rejects step {at} ('conclude')\n" in done.stdout
    assert (
        "Theorems.v uses mine/bound, but no certificate was accepted of mine/lemma" in done.stdout
    )


def test_a_missing_premise_fails_at_its_step(folder, built):
    (folder / "proofs" / "mine~lemma.json").unlink()
    done = coq(folder, built, "--certificates", "proofs")
    assert done.returncode == 1
    assert "missing   mine/lemma: no certificate" in done.stdout
    assert "mine/bound needs it in step 0 ('premise')\n" in done.stdout
    assert "Statement.v is NOT proved." in done.stdout


def test_recheck_says_that_both_accept_and_what_is_assumed(folder, built):
    done = selfishpack(folder, "recheck", "proofs", "mine.py", "--coq-build", built, "--json")
    record = json.loads(done.stdout)
    assert (done.returncode, record["accepted"], record["unconditional"]) == (0, 3, 2)
    assert record["coq"].startswith("8.") and record["assumed"][0]["claim"] == "mine/known"


def test_recheck_rejects_what_only_a_faulty_kernel_accepts(folder, built):
    (folder / "mine.py").write_text(CLAIMS + FAULTY_KERNEL)
    change_a_multiplier(folder / "proofs" / "mine~lemma.json")
    arguments = ["recheck", "proofs/mine~lemma.json", "mine.py", "--require", "mine/lemma"]
    assert selfishpack(folder, *arguments).returncode == 0
    done = selfishpack(folder, *arguments, "--coq-build", built)
    assert done.returncode == 1 and "mine/lemma: Coq rejects step" in done.stdout
    assert "unmet     mine/lemma" in done.stdout


@pytest.mark.parametrize("command", [["coq"], ["recheck", "--coq", "proofs", "mine.py"]])
def test_without_coq_it_says_how_to_install_it(folder, command):
    done = selfishpack(folder, *command, PATH=str(folder))
    assert done.returncode == 2 and "apt-get install coq" in done.stderr


def test_verify_warns_of_a_step_that_is_too_large_as_a_tree(tmp_path):
    (tmp_path / "large.py").write_text(
        "from fractions import Fraction\n"
        "from selfishpack.checks import Function, Real, claim\n"
        "x, f = Real('x'), Function('f', Fraction, Fraction, returns=Fraction)\n"
        "for _ in range(27):\n"
        "    x = f(x, x)\n"
        "claim('large', 'Shares a lot.', then=x <= x + 1)\n"
    )
    done = selfishpack(tmp_path, "verify", "large.py")
    assert done.returncode == 0
    assert "warning: large: step 0 ('conclude') has 5.4e+8 nodes as a tree" in done.stdout
