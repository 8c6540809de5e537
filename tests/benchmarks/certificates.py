"""Solving against bare Z3, and proving against rechecking.

    python tests/benchmarks/certificates.py [ID...]

By default section 4 and all that it rests on. All times are CPU seconds.
"""

import resource
import subprocess
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

import z3

from selfishpack.checks.certificates.queries import obligations
from selfishpack.checks.certificates.rechecking import certificate_files
from selfishpack.checks.claims import deciding
from selfishpack.checks.claims.claim import ByProof
from selfishpack.checks.proving import automation
from selfishpack.checks.proving.z3_bridge import ask
from selfishpack.checks.runs.catalogue import Sources, load
from selfishpack.checks.runs.running import Run

SECONDS = Counter()

# In a process of its own, so that nothing is remembered from the proofs.
RECHECK = """
import os, sys
from pathlib import Path
from selfishpack.checks.certificates.rechecking import certificate_files, recheck
from selfishpack.checks.certificates.statements import Statements
from selfishpack.checks.runs.catalogue import Sources, load
statements = Statements(load(Sources("selfishpack.theorems")).claims)
start = sum(os.times()[:4])
assert not recheck(certificate_files(Path(sys.argv[1])), statements, 60, jobs=1).rejected
print(sum(os.times()[:4]) - start)
"""


def timed(name, function):
    SECONDS[name] = 0

    def wrapper(*arguments):
        start = time.process_time()
        try:
            return function(*arguments)
        finally:
            SECONDS[name] += time.process_time() - start

    return wrapper


def bare_z3(script):
    solver = z3.Solver(ctx=z3.Context())
    solver.from_string(script)
    return str(solver.check())


def in_one_context(script):
    """The quickest way to use Z3, which lets one query's limits leak into the next."""
    solver = z3.SimpleSolver()
    solver.from_string(script)
    return str(solver.check())


def command_seconds(*arguments):
    def used():
        return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])

    before = used()
    command = [sys.executable, "-m", "selfishpack.cli", *arguments]
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return used() - before


def main(patterns):
    catalogue, queries = load(Sources("selfishpack.theorems")), []
    deciding.replayed = timed("proving, without samples and extrema", deciding.replayed)
    automation.ask = timed("  Z3 choosing the facts that a step needs", automation.ask)
    automation.find_refutation = timed("  certificate search", automation.find_refutation)
    deciding.replay = timed("  the kernel's replay", deciding.replay)

    def collect(claim, outcome):
        if isinstance(claim.method, ByProof):
            queries.extend(obligations(claim, outcome))

    with Run(catalogue, hooks=[collect], jobs=1) as run:
        assert not run.results(catalogue.select(patterns)).red
    ours = timed("solving: ours, from terms to verdict", lambda each: ask(each.query).verdict)
    bare = timed("solving: bare Z3, a fresh context each", bare_z3)
    shared = timed("solving: bare Z3, one context for all", in_one_context)
    for each in queries:
        script = each.query.script()
        assert ours(each) == bare(script) == shared(script) == "unsat"
    with tempfile.TemporaryDirectory() as folder:
        verify = ["verify", *patterns, "--cold", "--jobs", "1", "--certificates", folder]
        SECONDS["the command verify"] = command_seconds(*verify)
        SECONDS["the command recheck"] = command_seconds("recheck", folder)
        replaying = subprocess.check_output([sys.executable, "-c", RECHECK, folder])
        SECONDS["  reading and replaying"] = float(replaying)
        sizes = [file.stat().st_size for file in certificate_files(Path(folder))]
    print(f"{len(sizes)} certificates, {sum(sizes) / 1e6:.1f} MB, {len(queries)} queries")
    for name, seconds in SECONDS.items():
        print(f"{seconds:7.2f} s  {name}")


if __name__ == "__main__":
    main(sys.argv[1:] or ["4"])
