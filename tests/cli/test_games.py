"""analyze, solve and prices, and how any command ends."""

import json
import os
import random
import signal
import subprocess
import sys
import time
from typing import get_args

import pytest

from selfishpack.checks.games import analysis
from selfishpack.checks.games.patterns import OnZ3sWord
from selfishpack.cli import app
from selfishpack.cli.games import solve
from selfishpack.cli.output import write_file
from selfishpack.model import InputError

COMMAND = [sys.executable, "-m", "selfishpack.cli"]
STABLE = '{"bins": [["0.55"], ["0.56"], ["0.34", "0.35"]]}'


@pytest.fixture
def run(tmp_path, capsys):
    """Run a command on a file with this content. Gives the status, the output and the errors."""

    def run(command, content, *options):
        path = tmp_path / "game.txt"
        path.write_text(content)
        status = app.run([command, str(path), *map(str, options)])
        out, err = capsys.readouterr()
        return status, json.loads(out) if "--json" in options else out, err

    return run


def hard_sizes():
    rng = random.Random(1)
    return "\n".join(f"0.{rng.randint(2 * 10**8, 4 * 10**8)}" for _ in range(300))


def test_analyze_gives_costs_verdicts_and_a_better_packing(run):
    status, reply, _ = run("analyze", STABLE, "--json")
    assert status == 0
    assert reply["nash"] == reply["strong"] == {"holds": True, "witness": None}
    assert [row["cost"] for row in reply["costs"]] == ["1", "1", "1/2", "1/2"]
    better = reply["strict_pareto"]["witness"]["packing"]
    _, again, _ = run("analyze", json.dumps(better), "--json")
    assert again["bin_count"] == 2 and again["strict_pareto"]["holds"]


def test_how_a_file_was_read_is_said_in_one_line_and_in_the_json(run, tmp_path):
    content, out = "Job 4\nid;Länge;qty\n1;2600;3\n2;1100;2\n", tmp_path / "out.json"
    options = ["--capacity", 5000, "-a", "optimal", "--json"]
    status, reply, _ = run("solve", content, *options)
    assert status == 2 and "--column size=NAME" in reply["error"]
    _, reply, err = run("solve", content, *options, "--column", "size=Länge", "--out", out)
    assert reply["bin_count"] == 3 and err.count("\n") == 1
    assert "read 5 items as a table" in err and "column 'id', line 1 ('Job 4')" in err
    assert reply["comment"]["reading"]["skipped_lines"] == [{"line": 1, "text": "Job 4"}]
    assert reply == json.loads(out.read_text())
    assert run("prices", "0.5", "--json")[1]["reading"]["format"] == "list"
    assert run("analyze", json.dumps(reply), "--json")[::2] == (0, "")
    assert run("prices", content, "--column", "Länge")[0] == 2


def test_a_limit_per_bin_from_the_flag_or_the_file(run):
    content = '{"bins": [[0.1, 0.1], [0.1, 0.1], [0.1]]}'
    assert not run("analyze", content, "--json")[1]["nash"]["holds"]
    assert run("analyze", content, "--json", "--max-per-bin", 2)[1]["strong"]["holds"]
    assert run("prices", content, "--json", "--max-per-bin", 2)[1]["optimum"] == 3
    for algorithm in get_args(solve.Algorithm):
        saved = run("solve", content, "-a", algorithm, "--json", "--max-per-bin", 2)[1]
        assert (saved["bin_count"], saved["max_per_bin"]) == (3, 2)
    assert "at most 2 items a bin" in run("analyze", json.dumps(saved))[1]
    assert run("prices", json.dumps(saved), "--json", "--max-per-bin", 5)[1]["optimum"] == 1
    status, _, err = run("analyze", content, "--max-per-bin", 1)
    assert status == 2 and "bin 1 has 2 items, but the limit per bin is 1" in err


def test_an_optimum_on_z3s_word_says_so(run, monkeypatch):
    monkeypatch.setattr("selfishpack.checks.games.counts._BUDGET", 0)
    content = "3\n30\n15 2001\n10 3002\n6 5004\n"
    out = run("solve", content, "-a", "optimal")[1]
    assert "trusts Z3" in out and "Proven" not in out
    saved = run("solve", content, "-a", "optimal", "--json")[1]
    assert saved["trusts"] == run("prices", content, "--json")[1]["trusts"] == ["Z3"]

    def on_z3s_word(*_):
        raise OnZ3sWord

    monkeypatch.setitem(analysis._SEARCHES, "strict_pareto", on_z3s_word)
    verdict = run("analyze", STABLE, "--json")[1]["strict_pareto"]
    assert (verdict["holds"], verdict["trusts"]) == (True, ["Z3"])
    assert "yes\n  This trusts Z3" in run("analyze", STABLE)[1]


def test_a_line_break_in_a_label_breaks_no_line(run):
    assert "\nbin a b  |" in run("analyze", 'size,bin\n1,"a\nb"\n')[1]
    assert run("analyze", 'size,bin\n1,"a\nb"\n1,"a\nb"\n')[2].count("\n") == 1


def test_analyze_says_who_would_move(run):
    content = '{"capacity": 10, "bins": [[6], [2, 2]]}'
    assert "6 moves from bin 1 to bin 2 and pays 1/3 instead of 1" in run("analyze", content)[1]
    _, reply, _ = run("analyze", content, "--json", "--only", "nash")
    assert reply["nash"]["witness"]["to_bin"] == "2" and "strong" not in reply


def test_users_text_reaches_neither_terminal_nor_picture_as_markup(run, tmp_path):
    _, out, _ = run("analyze", "size,bin\n1,[red]\x1b[2J<i>\n", "--svg", tmp_path / "bins.svg")
    assert "[red]\\x1b[2J<i>" in out
    assert "&lt;i&gt;" in (tmp_path / "bins.svg").read_text()


@pytest.mark.parametrize("algorithm", get_args(solve.Algorithm))
def test_what_solve_writes_is_a_game_file(run, tmp_path, algorithm):
    out = tmp_path / "packed.json"
    status, reply, _ = run(
        "solve", "1/9 " * 9 + "1 0.6 0.6", "-a", algorithm, "--json", "--out", out
    )
    assert status == 0 and reply == json.loads(out.read_text())
    assert reply["bin_count"] == len(reply["bins"]) == len(reply.get("steps", reply["bins"]))
    assert sorted(sum(reply["bins"], [])) == ["1", *["1/9"] * 9, "3/5", "3/5"]
    assert run("analyze", out.read_text(), "--json")[1]["bin_count"] == reply["bin_count"]
    assert run("solve", '{"items": []}', "-a", algorithm)[1].startswith("0 items in 0 bins")


def test_prices(run):
    status, reply, _ = run("prices", STABLE, "--json")
    assert (status, reply["optimum"]) == (0, 2)
    assert reply["nash"] == reply["strong"] == reply["weak_pareto"] == {"best": 2, "worst": 3}
    assert reply["strict_pareto"] == {"best": 2, "worst": 2}
    assert reply["ratios"]["nash"] == {"stability": "1", "anarchy": "3/2"}
    assert reply["packings"]["nash"]["worst"]["bin_count"] == 3
    assert run("prices", "[]", "--json")[1]["nash"] == {"best": 0, "worst": 0}


@pytest.mark.parametrize(
    ("arguments", "key", "value"),
    [
        (["solve", "-a", "optimal"], "proven", False),
        (["solve", "-a", "dynamics"], "stable", False),
        (["solve", "-a", "greedy-set-cover", "--weights", "proportional"], "bins", None),
        (["prices"], "optimum", None),
    ],
)
def test_out_of_time_is_status_3(run, arguments, key, value):
    command, *options = [*arguments, "--time-limit", 0]
    status, reply, _ = run(command, hard_sizes(), *options, "--json")
    assert (status, reply[key]) == (3, value)
    assert "Undecided" in run(command, hard_sizes(), *options)[1]


def test_an_undecided_verdict_is_null(run):
    status, reply, _ = run("analyze", STABLE, "--time-limit", 0, "--json")
    assert (status, reply["nash"]["holds"], reply["strict_pareto"]["holds"]) == (3, True, None)


@pytest.mark.parametrize(
    ("command", "content", "options", "cause"),
    [
        ("analyze", "0.5", [], "no bins"),
        ("analyze", STABLE, ["--only", "pareto"], "--only takes"),
        ("analyze", STABLE, ["--time-limit", "nan"], "limit"),
        ("solve", "0.5", ["-a", "best-fit"], "first-fit"),
        ("solve", "0.5", [], "--algorithm"),
        ("prices", "0.5 -1", [], "line 1"),
        ("prices", "0.5", ["--colour"], "--colour"),
    ],
)
def test_bad_input_is_status_2_and_one_json_object(run, command, content, options, cause):
    status, reply, err = run(command, content, *options, "--json")
    assert status == 2 and cause in reply["error"] and cause in err


def test_the_input_is_never_overwritten(run, tmp_path):
    assert run("solve", "0.5", "-a", "steps", "--out", tmp_path / "game.txt")[0] == 2
    assert (tmp_path / "game.txt").read_text() == "0.5"


def test_a_crash_is_undecided_and_never_reads_as_refuted(run, monkeypatch):
    monkeypatch.setattr(solve, "_run", lambda *_: 1 / 0)
    status, reply, _ = run("solve", "0.5", "-a", "steps", "--json")
    assert status == 3 and "internal error" in reply["error"]


def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch):
    path = tmp_path / "out.json"
    write_file(path, "old")

    def full_disk(*_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(type(path), "replace", full_disk)
    with pytest.raises(InputError, match="No space"):
        write_file(path, "new")
    assert list(tmp_path.iterdir()) == [path] and path.read_text() == "old"


def test_a_closed_pipe_ends_quietly():
    reading, writing = os.pipe()
    os.close(reading)
    result = subprocess.run(
        [*COMMAND, "analyze", "-"], input=STABLE.encode(), stdout=writing, stderr=subprocess.PIPE
    )
    os.close(writing)
    assert (result.returncode, result.stderr) == (141, b"")


@pytest.mark.skipif(os.name != "posix", reason="needs a named pipe and SIGINT")
def test_ctrl_c_stops_cleanly(tmp_path):
    path = tmp_path / "sizes"
    os.mkfifo(path)
    with subprocess.Popen(
        [*COMMAND, "solve", path, "-a", "optimal", "--json"],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        path.write_text(hard_sizes())  # This waits until the command is running.
        time.sleep(1)
        process.send_signal(signal.SIGINT)
        out, err = process.communicate(timeout=60)
    assert (process.returncode, json.loads(out)["error"]) == (130, "interrupted")
    assert b"Traceback" not in err


def test_a_missing_algorithm_gets_the_choices_on_one_line(capsys):
    assert app.run(["solve", "game.json"]) == 2
    assert "Choose from: first-fit, first-fit-decreasing," in capsys.readouterr().err
