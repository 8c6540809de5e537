import pytest


def test_verify_covers_parts_and_printed_steps_and_follows_premises(toy):
    status, run = toy.json("verify", "4.9")
    assert status == 0
    assert [(c["id"], c["status"], c["overall"]) for c in run["claims"]] == [
        ("4.9", "repaired", "certified"),
        ("4.9/printed", "repaired", "certified"),
        ("4.9/proof/sum", "holds", "certified"),
        ("4.9/repaired", "holds", "certified"),
    ]
    assert [claim["id"] for claim in run["premises"]] == ["4.1"]


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_a_changed_constant_shows_what_breaks_and_what_falls(toy, jobs):
    done = toy.command("verify", "--set", "half=1/3", "--jobs", jobs)
    assert done.returncode == 1
    assert "false: 2·x > 1" in done.stdout
    assert "with 4.1 fall 4.9, 5.1" in done.stdout


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["verify", "4.19"], "did you mean 4.9"),
        (["verify", "--set", "hlaf=1"], "did you mean half"),
        (["verify", "--set", "half"], "write it as"),
        (["verify", "--set", "half=1/0"], "the value of 'half'"),
        (["verify", "absent.py"], "absent.py: no such file"),
        (["show", "4"], "there is no claim '4'; name one of those under it, such as 4.1"),
        (["verify", "Proposition 4.9"], "did you mean 4.9"),
        (["ledger"], "there is no ledger"),
    ],
)
def test_bad_input(toy, arguments, message):
    status, answer = toy.json(*arguments)
    assert status == 2
    assert message in answer["error"]


def test_constants(toy):
    assert toy.json("constants") == (0, {"constants": {"half": "1/2"}})


def test_show_names_the_weakest_link_and_the_definitions(toy):
    assert "weakest    4/cases is bounded: 1 cases: x = 2" in toy.command("show", "5.1").stdout
    assert "where      ½ := 1/2" in toy.command("show", "4.1").stdout
    assert r"[red]parts\x1b[2J" in toy.command("show", "4.9").stdout


def test_errata_are_the_same_with_and_without_the_ledger(toy):
    status, found = toy.json("errata")
    (erratum,) = found["errata"]
    assert (status, erratum["claim"], erratum["kind"]) == (0, "4.9/printed", "false")
    assert erratum["witness"]["values"] == {"x": "1/3"}
    assert (erratum["repair"], erratum["affected"]) == ("4.9/repaired", ["4.1", "4.9", "5.1"])
    toy.command("ledger", "--accept")
    assert toy.json("errata") == (0, found)


def test_errata_by_kind_and_id(accepted):
    assert "witness" not in accepted.command("errata", "4.9").stdout.partition("1 erratum")[0]
    assert "x = 1/3" in accepted.command("errata", "--kind", "gap,false", "--full").stdout
    assert accepted.json("errata", "--kind", "typo") == (0, {"errata": []})
    assert accepted.json("errata", "5.1") == (0, {"errata": []})
    wrong = accepted.command("errata", "--kind", "typos")
    assert wrong.returncode == 2 and "choose false, gap, step, typo" in wrong.stderr


def test_an_erratum_with_a_wrong_witness_fails(accepted):
    accepted.edit("theorems.py", '"1/3"', '"2/3"')
    assert accepted.command("errata").returncode == 1


def test_a_users_file_may_use_the_paper_and_may_print(toy, tmp_path):
    file = tmp_path / "mine.py"
    file.write_text(
        "from selfishpack.checks import claim\n"
        "from selfishpack.theorems.lemmas import cases, x\n"
        "print('hello')\n"
        "claim('mine', '', given=[x > 3], then=x > 0).proof(lambda p: print(p.use(cases)))\n"
    )
    status, run = toy.json("verify", file)
    assert (status, [(c["id"], c["overall"]) for c in run["claims"]]) == (0, [("mine", "bounded")])


def test_a_broken_module_never_leaves_a_run_green(toy):
    (toy.theorems / "more.py").write_text("1 / 0")
    status, run = toy.json("verify", "4.9")
    assert (status, run["claims"][0]["status"]) == (2, "undecided")
    assert run["problems"] == ["theorems/more.py:1: ZeroDivisionError: division by zero"]


def test_the_ledger_accepts_a_change_but_never_a_failure(accepted):
    before = (accepted.theorems / "ledger.txt").read_bytes()
    accepted.edit("lemmas.py", '"1/2"', '"1/3"')
    assert accepted.command("ledger", "--accept").returncode == 1
    assert (accepted.theorems / "ledger.txt").read_bytes() == before
    accepted.edit("lemmas.py", '"1/3"', '"2/3"')
    assert accepted.command("ledger").returncode == 1
    assert accepted.command("ledger", "4.1", "--accept").returncode == 0
    assert accepted.json("ledger") == (0, {"differences": [], "accepted": False})


LONG = """\
from selfishpack.checks import *
x = Real("x")
steps = [named(f"step_{k}", x > named(f"low_{k}", Q(k))) for k in range(70)]
claim("long", "", given=[named("all_steps", And(*steps))], then=x > named("least", Q(0)))
in_parts("many", "")
for k in range(16):
    claim(f"many/{k}", "", given=[x > low for low in range(6)], then=x > -k)
"""


def test_show_fits_two_screens_and_names_what_it_folds(toy, tmp_path):
    (file := tmp_path / "long.py").write_text(LONG)
    brief, parts = (toy.command("show", id, file).stdout for id in ("long", "many"))
    assert max(len(brief.splitlines()), len(parts.splitlines())) <= 100
    shown, _, folded = brief.partition("also defines")
    assert all(f"{name} := " in shown for name in ("all_steps", "least", "step_69"))
    assert "low_69" in folded
    assert "low_69 := 69" in toy.command("show", "long", file, "--full").stdout
    assert parts.count("x > 5") == 16
