"""`selfishpack search` as a user runs it."""

import json
import os
import signal
import socket
import subprocess
import sys
import time
from pathlib import Path

import pytest

from selfishpack.cli.app import run

FIVE_THREE = ["--bins", "5", "--optimum", "3", "--max-items", "9"]
FOUR_TWO = ["--bins", "4", "--optimum", "2", "--max-items", "8"]
ENDLESS = ["--bins", "18", "--optimum", "10", "--max-items", "100", "--item-types", "6"]
COMMAND = [sys.executable, "-m", "selfishpack.cli", "search", "--json"]


@pytest.fixture
def command(capsys):
    def call(*arguments, jobs=("--jobs", "1")):
        name = arguments[0] if arguments[0] in ("analyze", "solve") else None
        words = arguments if name else ("search", *arguments, *jobs)
        status = run([*map(str, words), "--json"])
        return status, json.loads(capsys.readouterr().out)

    return call


@pytest.mark.parametrize(
    "kind, weights", [("nash", "unit"), ("strong", "unit"), ("strict_pareto", "general")]
)
def test_analyze_confirms_the_saved_game(command, tmp_path, kind, weights):
    file = tmp_path / "game.json"
    status, result = command(
        *FIVE_THREE, "--equilibrium", kind, "--weights", weights, "--out", file
    )
    assert (status, result["found"], result["fewest_items"]) == (0, True, True)
    assert json.loads(file.read_text()) == result["game"]
    verdicts = command("analyze", file)[1]
    assert verdicts["nash"]["holds"] and verdicts[kind]["holds"] and verdicts["bin_count"] == 5
    best = command("solve", file, "--algorithm", "optimal")[1]
    assert (best["bin_count"], best["proven"]) == (3, True)


def test_no_game_writes_no_file(command, tmp_path):
    status, result = command(*FOUR_TWO, "--out", tmp_path / "game.json")
    assert (status, result["found"], result["game"]) == (0, False, None)
    assert not list(tmp_path.iterdir())


def test_a_time_limit_is_undecided(command):
    status, result = command(*FOUR_TWO, "--time-limit", "0")
    assert (status, result["found"]) == (3, None)
    status, result = command("--table", "--max-items", "5", "--time-limit", "0")
    assert (status, result["table"]) == (3, []) and result["undecided"]


def test_a_variant_file_gives_the_limits(command, tmp_path):
    file = tmp_path / "variant.toml"
    piece = '[[piece]]\nup_to = "1"\nslope = "2"\nintercept = "0"\n'
    file.write_text(f'bound = "2"\nmax_size = "3/4"\nmax_items = 4\n{piece}')
    result = command(*FOUR_TWO, "--variant", file)[1]
    assert (result["found"], result["holds_without_limit"]) == (True, False)
    assert "3/4" in result["scope"] and "at most 4 items" in result["game"]["comment"]
    file.write_text(f'bound = "2"\nmax_sise = "3/4"\n{piece}')
    status, result = command(*FOUR_TWO, "--variant", file)
    assert status == 2 and "max_sise" in result["error"]


@pytest.mark.parametrize("kind", ["nash", "weak_pareto"])
def test_a_saved_game_states_its_limit_per_bin(command, tmp_path, kind):
    file = tmp_path / "game.json"
    assert command(*FIVE_THREE, "--equilibrium", kind, "--max-per-bin", 3, "--out", file)[0] == 0
    assert json.loads(file.read_text())["max_per_bin"] == 3
    assert command("analyze", file)[1][kind]["holds"]
    assert command("solve", file, "--algorithm", "optimal")[1]["bin_count"] == 3


def test_none_says_whom_it_trusts(command, tmp_path):
    state = ["--state", tmp_path / "state.json"]
    assert command(*FOUR_TWO, *state)[1]["trusts"] == ["Z3", "the encoding"]
    assert "the state file" in command(*FOUR_TWO, *state)[1]["trusts"]
    assert "Z3" in command("--table", "--max-items", "3")[1]["trusts"]
    assert command("--bins", "1", "--optimum", "2", "--max-items", "3")[1]["trusts"] == []


def test_a_variant_file_gives_the_weights_and_the_equilibrium(command, tmp_path):
    file = tmp_path / "variant.toml"
    file.write_text('weights = "general"\nequilibrium = "strong"\n')
    asked = ["--bins", "3", "--optimum", "2", "--max-items", "4", "--variant", file]
    game = command(*asked)[1]["game"]
    assert game["weights"] == "general" and "strong" in game["comment"]
    assert command(*asked, "--weights", "unit")[1]["game"]["weights"] == "unit"


def test_the_table(command):
    rows = command("--table", "--max-items", "5", "--equilibrium", "strong")[1]["table"]
    assert [row["ratio"] for row in rows] == ["1", "1", "1", "3/2", "3/2"]


@pytest.mark.parametrize(
    "arguments",
    [
        ["--max-items", "5"],
        ["--max-items", "5", "--bins", "3"],
        [*FOUR_TWO, "--table"],
        [*FOUR_TWO, "--max-size", "2"],
        [*FOUR_TWO, "--max-size", "1e999999999"],
        [*FOUR_TWO, "--equilibrium", "best"],
        [*FOUR_TWO, "--max-items", "1000000"],
        [*FOUR_TWO, "--bins", "0"],
        [*FOUR_TWO, "--time-limit", "nan"],
        [*FOUR_TWO, "--variant", "missing.toml"],
        [*FOUR_TWO, "--out", "same", "--state", "same"],
        ["--table", "--max-items", "5", "--item-types", "2"],
    ],
)
def test_bad_input(command, arguments):
    status, result = command(*arguments)
    assert status == 2 and result["error"]


def test_a_search_resumes_and_extends(command, tmp_path):
    state = ["--state", tmp_path / "state.json"]
    assert command(*FOUR_TWO, *state)[1]["resumed"] == 0
    result = command(*FOUR_TWO, "--max-items", "9", *state)[1]
    assert (result["found"], result["resumed"], result["shards"]) == (False, 12, 18)
    assert command(*FIVE_THREE, *state)[1]["found"] is True


def test_a_foreign_state_is_refused_and_kept(command, tmp_path):
    file = tmp_path / "state.json"
    command(*FOUR_TWO, "--state", file)
    good = json.loads(file.read_text())
    status, result = command(*FOUR_TWO, "--max-per-bin", "4", "--state", file)
    assert status == 2 and "max_per_bin differs" in result["error"]
    newer, damaged = good | {"format_version": 2}, good | {"empty_shards": [1]}
    for text in (
        "my notes",
        "[" * 10**5,
        json.dumps(good)[:-9],
        *map(json.dumps, (newer, damaged)),
    ):
        file.write_text(text)
        assert command(*FOUR_TWO, "--state", file)[0] == 2
        assert file.read_text() == text


def in_a_pool(*arguments):
    done = subprocess.run([*COMMAND, "--jobs", "2", *arguments], capture_output=True, timeout=120)
    assert not done.stderr
    return done.returncode, json.loads(done.stdout)


def test_a_pool_gives_the_same_game(command):
    assert in_a_pool(*FIVE_THREE)[1]["game"] == command(*FIVE_THREE)[1]["game"]
    status, result = in_a_pool(*ENDLESS, "--time-limit", "0.5")
    assert (status, result["found"]) == (3, None)


def wait_until(condition):
    end = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < end
        time.sleep(0.05)


def children(process):
    return Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text().split()


def has_ended(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] == "Z"
    except (FileNotFoundError, ProcessLookupError):
        return True


@pytest.mark.skipif(sys.platform != "linux", reason="it looks for workers in /proc")
@pytest.mark.parametrize(
    "jobs, blow", [("2", "ctrl-c"), ("1", "ctrl-c"), ("2", "kill"), ("2", "kill a worker")]
)
def test_an_interruption_keeps_the_state_and_leaves_no_worker(command, tmp_path, jobs, blow):
    file = tmp_path / "state.json"
    process = subprocess.Popen(
        [*COMMAND, *ENDLESS, "--jobs", jobs, "--state", file],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    )
    try:
        wait_until(lambda: file.exists() and json.loads(file.read_text())["empty_shards"])
        workers = children(process)
        if blow == "ctrl-c":
            os.killpg(process.pid, signal.SIGINT)
        else:
            os.kill(process.pid if blow == "kill" else int(workers[0]), signal.SIGKILL)
        output, errors = process.communicate(timeout=60)
    finally:
        process.kill()
    wait_until(lambda: all(map(has_ended, workers)))
    assert b"Traceback" not in errors
    assert process.returncode == {"ctrl-c": 130, "kill": -9, "kill a worker": 3}[blow]
    assert blow == "kill" or json.loads(output).get("found") is None
    assert command(*ENDLESS, "--state", file, "--time-limit", "0.2")[1]["resumed"] > 0


def test_a_dask_cluster(command):
    distributed = pytest.importorskip("distributed")
    local = {"host": "127.0.0.1", "protocol": "tcp://", "dashboard_address": None}
    with distributed.LocalCluster(n_workers=1, threads_per_worker=2, **local) as cluster:
        there = ("--scheduler", cluster.scheduler_address)
        assert command(*FIVE_THREE, jobs=there)[1]["game"] == command(*FIVE_THREE)[1]["game"]
        assert command(*FOUR_TWO, jobs=there)[1]["found"] is False
        assert command(*ENDLESS, "--time-limit", "0.5", jobs=there)[0] == 3
        assert cluster.scheduler.n_tasks >= 18


def test_a_scheduler_that_does_not_answer(command, monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr("selfishpack.checks.search.pools._CONNECT_SECONDS", 0.3)
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{silent.getsockname()[1]}"
        status, result = command(*FOUR_TWO, jobs=("--scheduler", address))
    assert status == 2 and "cannot reach" in result["error"]
    assert command(*FOUR_TWO, jobs=("--scheduler", ""))[0] == 2


def test_dask_is_optional(command, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    status, result = command(*FOUR_TWO, jobs=("--scheduler", "never-reached"))
    assert status == 2 and "selfishpack[dask]" in result["error"]
