"""What is settled before Coq runs: numbers, batches, and the form of Statement.v."""

import shutil

import pytest

from selfishpack.checks.coq import sources
from selfishpack.checks.coq.building import Build
from selfishpack.checks.coq.export import batches, tables
from selfishpack.checks.coq.export.links import name_of
from selfishpack.checks.coq.statement import HEADING, Statement
from selfishpack.checks.kernel.replay import Step
from selfishpack.checks.kernel.terms import Symbol, make, number
from selfishpack.model.errors import InputError

needs_coq = pytest.mark.skipif(not shutil.which("coqc"), reason="Coq is not installed")


def test_symbols_get_different_numbers_and_the_fixed_ones_come_first():
    numbering = tables.Numbering()
    numbers = [numbering(Symbol(f"x{i}", "r")) for i in range(2000)]
    assert len(set(numbers)) == 2000 and min(numbers) >= tables.FIRST_FREE > len(tables.FIXED)
    assert (numbering(Symbol("n", "i")), numbering(Symbol("tail", "r", "i"))) == (1, 22)
    assert numbering(Symbol("n", "r")) >= tables.FIRST_FREE


def test_a_changed_proof_changes_one_batch(monkeypatch):
    def proof(claim, length):
        formula = make("le", number(claim), number(claim))
        return batches.Proof(str(claim), formula, {}, [Step("value", (formula,))] * length)

    def names(proofs):
        return {batches.Batch(each, tables.Numbering()).name for each in batches.partition(proofs)}

    monkeypatch.setattr(batches, "MAX_WEIGHT", 30_000)
    proofs = [proof(claim, 3) for claim in range(300)]
    changed = [*proofs[:100], proof(100, 4), *proofs[101:]]
    assert len(names(proofs)) > 8
    assert len(names(changed) - names(proofs)) == 1


def test_names_in_coq():
    assert name_of("5.6/price-of-stability") == "5'6__price_of_stability"


def test_comments_hide_imports_and_keep_lines(tmp_path):
    (file := tmp_path / "A.v").write_text(
        "(* Require B. (* nested *)\n Require C. *)\nFrom Pack Require Import D\n E.\nRequire F."
    )
    source = sources.Source(file)
    assert source.requires == ["D", "E", "F"]
    assert source.place(source.code.index("Require F")) == "A.v:5"


@needs_coq
def test_our_statement_has_the_form_that_is_asked_for():
    with Build() as build:
        assert list(Statement().faults_of_form(build)) == []
    assert {"unit_PoA", "convergence_time", "simple_bound"} < set(Statement().theorems)


@needs_coq
@pytest.mark.parametrize(
    ("before", "after", "fault"),
    [
        ("\n" * 200, "", "has 202 lines"),
        ("Require Import Reals Terms.\n", "", "imports Terms"),
        ("From Ltac2 Require Import Ltac2.\n", "", "imports Ltac2.Ltac2"),
        ('Load "other".\n', "", "Statement.v:1: `Load`"),
        ("", "Definition b : Prop := False.\n", "b has no proof"),
    ],
)
def test_a_statement_of_another_form_is_refused(tmp_path, before, after, fault):
    (tmp_path / "Statement.v").write_text(f"{before}{HEADING}\nDefinition a := True.\n{after}")
    (tmp_path / "Theorems.v").write_text("Theorem proves_a : True. (* Theorem proves_b *)")
    with Build() as build:
        (found,) = Statement(tmp_path).faults_of_form(build)
    assert fault in found


@needs_coq
def test_only_what_changed_is_compiled_again(tmp_path):
    def compiled(value):
        with Build(tmp_path) as build:
            build.add("A", f"Definition a := {value}.")
            build.add("B", "Require Import A. Example b : a = 1 := eq_refl.", ["A"])
            build.add("C", "Definition c := 0.")
            return build.result("B").ok, build.result("C").ok, sorted(build.compiled)

    assert compiled(1) == (True, True, ["A", "B", "C"])
    assert compiled(1) == (True, True, [])
    assert compiled(2) == (False, True, ["A", "B"])
    assert compiled(2) == (False, True, ["B"])


@needs_coq
def test_a_folder_with_other_files_or_another_run_is_left_alone(tmp_path):
    with Build(tmp_path / "ours"), pytest.raises(InputError, match="another run"):
        Build(tmp_path / "ours")
    with pytest.raises(InputError, match="new or empty folder"):
        Build(tmp_path)
