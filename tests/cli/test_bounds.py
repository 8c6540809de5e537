import json
import shutil
import signal
import subprocess
import sys
from dataclasses import replace
from fractions import Fraction as F
from xml.etree import ElementTree

import pytest

from selfishpack.checks.bounds.upper import plain_argument
from selfishpack.cli.app import run
from selfishpack.cli.bounds.certifying import first_certified, interval
from selfishpack.model import is_nash
from selfishpack.model.formats.game_json import parse_json
from selfishpack.model.formats.variants import Setting
from selfishpack.theorems.library.arguments.prices import upper_claims


@pytest.fixture
def command(capsys):
    def done(*words):
        status = run([*map(str, words), "--json"])
        return status, json.loads(capsys.readouterr().out)

    return done


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    folder = tmp_path_factory.mktemp("bounds")
    (folder / "three.toml").write_text('weights = "general"\nmax_items = 3\n', "utf-8")
    assert run(["bounds", str(folder / "three.toml"), "--out", str(folder / "out")]) == 0
    return folder


@pytest.fixture
def folder(saved, tmp_path):
    return shutil.copytree(saved, tmp_path / "copy")


def test_a_later_run_resumes_with_both_bounds(command, folder):
    status, result = command(
        "bounds", folder / "three.toml", "--out", folder / "out", "--time-limit", 0
    )
    assert (status, result["grade"], result["stopped"]) == (0, "certified", "met")
    assert result["lower"] == result["upper"] == "11/6"
    worst, best = (parse_json(json.dumps(result[key])) for key in ("equilibrium", "optimal"))
    assert is_nash(worst) and worst.game == best.game and worst.max_per_bin == 3
    assert F(worst.bin_count, best.bin_count) == F(11, 6)
    assert not list((folder / "out").glob(".*"))


def test_recheck_shows_both_statements_and_no_others(command, folder):
    status, result = command("recheck", folder / "out", "--jobs", 1)
    assert (status, result["assumed"]) == (0, [])
    assert "at least 11/6" in result["theorem"] and "at most 11/6" in result["theorem"]
    optimal = json.loads((folder / "out" / "optimal.json").read_bytes())
    del optimal["bin_count"], optimal["bins"][0]
    (folder / "out" / "optimal.json").write_text(json.dumps(optimal), "utf-8")
    status, result = command("recheck", folder / "out", "--jobs", 1)
    assert (status, result["theorem"]) == (1, None)


def test_check_accepts_the_argument_and_refutes_a_smaller_bound(command, folder):
    file = folder / "out" / "argument.json"
    status, result = command("check", file, "--certificates", folder / "checked")
    assert (status, result["verdict"], result["grade"]) == (0, "proved", "certified")
    assert "(11/6)·OPT" in command("recheck", folder / "checked", "--jobs", 1)[1]["theorem"]
    file.write_text(json.dumps(json.loads(file.read_bytes()) | {"bound": "9/5"}), "utf-8")
    status, result = command("check", file)
    assert (status, result["verdict"]) == (1, "refuted") and result["counterexample"]


def test_the_page_plots_the_weights_and_draws_both_packings(saved):
    page = (saved / "out" / "index.html").read_text("utf-8")
    pictures = [f"<svg{rest.partition('</svg>')[0]}</svg>" for rest in page.split("<svg")[1:]]
    assert len([*map(ElementTree.fromstring, pictures)]) == 3 and "It is 11/6." in page


def test_without_time_the_interval_is_certified_and_the_suite_is_quoted(command, tmp_path):
    (tmp_path / "v.toml").write_text('weights = "proportional"\nequilibrium = "strong"', "utf-8")
    status, result = command("bounds", tmp_path / "v.toml", "--time-limit", 0, "--jobs", 1)
    assert (status, result["grade"], result["stopped"]) == (0, "certified", "time limit")
    below, above = (F(each["value"]) for each in result["better"])
    assert F(result["lower"]) < F("1.6066") < below < above < F("1.6067") < F(result["upper"])


@pytest.mark.skipif(sys.platform == "win32", reason="needs SIGINT")
def test_ctrl_c_ends_with_a_certified_interval(tmp_path):
    (tmp_path / "v.toml").write_text("max_items = 6", "utf-8")
    words = [sys.executable, "-m", "selfishpack.cli", "bounds", tmp_path / "v.toml", "--json"]
    with subprocess.Popen(words, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert b"not yet certified" in process.stderr.readline()
        process.send_signal(signal.SIGINT)
        result = json.loads(process.communicate()[0])
    assert (process.returncode, result["stopped"]) == (130, "interrupted")
    assert result["grade"] == "certified" and F(result["lower"]) < F(result["upper"])


def test_a_candidate_that_the_kernel_refuses_gives_way(capsys):
    true = plain_argument(Setting())
    chosen, theorem = first_certified([replace(true, bound=F(3, 2)), true], upper_claims, 1)
    assert chosen is true and theorem.words.endswith("at most 2.")
    assert "a candidate is dropped" in capsys.readouterr().err


def test_decimals_are_rounded_outwards():
    assert interval(F(2, 3), F(146, 99)) == "[0.666666, 1.474748]"


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("three.toml", 'equilibrium = "pareto"', 'line 1: equilibrium: expected "nash" or'),
        ("three.toml", "max_size = 0", "line 1: max_size: a size is above 0"),
        ("three.toml", "max_item = 3", "did you mean max_items"),
        ("three.toml", "max_items = 3", "holds the bounds for general weights"),
        ("out/search-state.json", None, "argument.json would be lost"),
        ("out/search-state.json", "[", "search-state.json: not valid JSON"),
        ("out/argument.json", "{}", "argument.json: not a selfishpack-anarchy-argument"),
        ("out/equilibrium.json", '{"items": ["1/2"]}', "equilibrium.json: expected a packing"),
    ],
)
def test_bad_input_is_refused_and_nothing_is_lost(command, folder, name, text, message):
    if text is None:
        (folder / name).unlink()
    else:
        (folder / name).write_text(text, "utf-8")
    before = {file: file.read_bytes() for file in folder.rglob("*.*")}
    status, result = command("bounds", folder / "three.toml", "--out", folder / "out")
    assert status == 2 and message in result["error"]
    assert before == {file: file.read_bytes() for file in folder.rglob("*.*")}


def test_improve_poa_is_undecided_without_time(command):
    status, result = command("improve", "poa", "--time-limit", 0)
    assert (status, result["bound"]) == (3, None)
