"""The pool of processes, and what Z3 may not do to the process that asks it."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
import z3

from selfishpack.checks import Real, pool
from selfishpack.checks.pool import Pool, WorkerDied
from selfishpack.checks.proving import z3_bridge
from selfishpack.checks.proving.smtlib import Query
from selfishpack.model.deadline import Deadline, OutOfTime


def test_values_come_in_order_and_an_error_is_raised():
    with Pool(2) as workers:
        assert list(workers.results(int, "3141")) == [3, 1, 4, 1]
        with pytest.raises(ValueError, match="invalid literal"):
            list(workers.results(int, "x"))
        with pytest.raises(OutOfTime):
            list(workers.results(time.sleep, [600], Deadline(0.05)))


def test_a_death_loses_one_task():
    with Pool(1) as workers:
        lost = workers.submit(os._exit, 7)
        assert list(workers.results(abs, [-1])) == [1]
    assert isinstance(lost.exception(), WorkerDied)
    assert lost.exception().exit_code == 7


@pytest.mark.parametrize(("growth", "processes"), [(None, 1), (-1, 2)])
def test_a_worker_that_has_grown_is_replaced(growth, processes):
    with Pool(1, growth=growth) as workers:
        assert len(set(workers.results(os.readlink, ["/proc/self"] * 2))) == processes


def test_a_spawned_worker_prints_long_numbers(monkeypatch):
    monkeypatch.setattr(pool, "can_fork", lambda: False)
    with Pool(1) as workers:
        assert list(workers.results(str, [10**5000])) == ["1" + "0" * 5000]


def test_a_script_without_a_main_guard_is_told_so(tmp_path):
    (tmp_path / "script.py").write_text(
        "from selfishpack.checks import pool\n"
        "from selfishpack.checks.search import Question, search\n"
        "pool.can_fork = lambda: False\n"
        "search(Question(max_items=6), 3, 2, jobs=2)\n"
    )
    done = subprocess.run([sys.executable, tmp_path / "script.py"], capture_output=True, text=True)
    assert done.stderr.count("Traceback") == 1
    assert done.stderr.endswith('under `if __name__ == "__main__":`\n')


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0] != "Z"
    except OSError:
        return False


def test_busy_workers_end_with_their_parent():
    work = "import os; os.write(1, b'%d\\n' % os.getpid())\nwhile True: pass"
    program = f"from selfishpack.checks.pool import Pool; [*Pool(2).results(exec, [{work!r}] * 2)]"
    with subprocess.Popen([sys.executable, "-c", program], stdout=subprocess.PIPE) as parent:
        workers = [int(parent.stdout.readline()) for _ in range(2)]
        parent.terminate()
    deadline = Deadline(20)
    while any(map(is_running, workers)) and deadline.remaining:
        time.sleep(0.05)
    left = list(filter(is_running, workers))
    for pid in left:
        os.kill(pid, signal.SIGKILL)
    assert not left


def test_our_limits_do_not_reach_a_users_solver():
    before = z3.get_param("rlimit"), z3.get_param("timeout")
    query = Query([(Real("x") > 1).node, (Real("x") * Real("x") < 1).node], nonlinear=True)
    assert z3_bridge.ask(query, effort=1).verdict == "unknown"
    assert (z3.get_param("rlimit"), z3.get_param("timeout")) == before
    assert z3_bridge.ask(query).verdict == "unsat"


def test_ctrl_c_inside_z3_is_not_lost(monkeypatch):
    def finalise(context, delete=z3.Context.__del__):
        signal.raise_signal(signal.SIGINT)
        delete(context)

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(z3.Context, "__del__", finalise)
        z3_bridge.ask(Query([]))
