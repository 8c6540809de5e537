"""Time and memory of First Fit, STEPS and the Nash check on large games.

    python tests/benchmarks/large_games.py [--peer-python PYTHON]

PYTHON is an interpreter that has prtpy. All times are CPU seconds.
"""

import argparse
import json
import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from selfishpack import model

PEER = """
import json, sys, time, prtpy
sizes = json.load(sys.stdin)
start = time.process_time()
bins = prtpy.pack(algorithm=prtpy.packing.first_fit, binsize=10**6, items=sizes)
print(json.dumps([time.process_time() - start, [sorted(map(int, b)) for b in bins]]))
"""


def best_time(job, repeats=5):
    times = []
    for _ in range(repeats):
        start = time.process_time()
        job()
        times.append(time.process_time() - start)
    return min(times)


def against_peer(python):
    rng = random.Random(1)
    sizes = [rng.randint(1, 10**6) for _ in range(10**4)]
    game = model.Game.of(sizes, capacity=10**6)
    packing_only = best_time(lambda: model.first_fit(game))
    whole = best_time(lambda: model.first_fit(model.Game.of(sizes, capacity=10**6)))
    print(f"First Fit, 10,000 items: {packing_only:.3f} s, or {whole:.3f} s from a list of ints")
    if python:
        reply = subprocess.check_output([python, "-c", PEER], input=json.dumps(sizes).encode())
        seconds, bins = json.loads(reply)
        ours = [sorted(size * 10**6 for size in bin_) for bin_ in model.first_fit(game).sizes]
        assert ours == bins, "the two packings differ"
        print(
            f"prtpy, the same bins: {seconds:.2f} s, which is {seconds / packing_only:.0f} "
            f"or {seconds / whole:.0f} times as long"
        )


def command(*arguments, output):
    """Run selfishpack, and return its CPU seconds and peak megabytes."""
    with output.open("w") as file:
        process = subprocess.Popen(
            [sys.executable, "-m", "selfishpack.cli", *map(str, arguments), "--json"], stdout=file
        )
        _, status, usage = os.wait4(process.pid, 0)
    assert os.waitstatus_to_exitcode(status) in (0, 3), arguments
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def whole_commands(folder):
    """From a file of nine-digit sizes, nearly all distinct, to JSON."""
    sizes, packed, scratch = (folder / name for name in ("sizes.txt", "packed.json", "out.json"))
    jobs = {
        "solve first-fit": (["solve", sizes, "-a", "first-fit"], scratch),
        "solve steps": (["solve", sizes, "-a", "steps"], packed),
        # STEPS gives an equilibrium, so the Nash check has to look at every item.
        "analyze --only nash": (["analyze", packed, "--only", "nash"], scratch),
        "analyze": (["analyze", packed], scratch),
    }
    results = {name: [] for name in jobs}
    for count in (10**5, 10**6):
        rng = random.Random(count)
        with sizes.open("w") as file:
            file.writelines(f"0.{rng.randrange(1, 10**9):09}\n" for _ in range(count))
        for name, (arguments, output) in jobs.items():
            results[name].append(command(*arguments, output=output))
    for name, ((small, _), (large, megabytes)) in results.items():
        print(
            f"{name}: {small:.2f} s for 10^5 items; {large:.1f} s ({large / small:.1f} times) "
            f"and {megabytes:.0f} MiB for 10^6"
        )


def multiplicities():
    for power in (1, 6, 18, 100):
        bins = [{f"1/{k}": k} for k in range(1, 41)]
        packing = model.Packing.of(bins, counts=[10**power] * len(bins))
        assert model.is_nash(packing)
        seconds = best_time(lambda packing=packing: model.is_nash(packing))
        print(f"Nash check, 40 groups of 10^{power} bins: {seconds * 1000:.1f} ms")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--peer-python")
    against_peer(parser.parse_args().peer_python)
    multiplicities()
    with tempfile.TemporaryDirectory() as folder:
        whole_commands(Path(folder))
