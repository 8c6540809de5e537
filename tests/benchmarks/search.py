"""The time of `selfishpack search`, as whole commands with the default pool of processes.

python tests/benchmarks/search.py [--long]

It fails if a target of 10 s is missed. `--long` adds 17 against 10, and the tables of worst ratios.
"""

import argparse
import json
import resource
import subprocess
import sys
import time

from selfishpack.model import KINDS

WEIGHTS = ("unit", "proportional", "general")
TARGET_SECONDS = 10


def search(arguments):
    """The result, and the wall and CPU seconds of the command with its workers."""
    command = [sys.executable, "-m", "selfishpack.cli", "search", "--json", *arguments.split()]
    start, cpu = time.monotonic(), sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    result = json.loads(subprocess.check_output(command))
    spent = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - cpu
    return result, time.monotonic() - start, spent


def each_kind(arguments):
    for weights in WEIGHTS:
        for kind in KINDS:
            yield kind, weights, *search(f"{arguments} --equilibrium {kind} --weights {weights}")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--long", action="store_true")
    options, slowest = parser.parse_args(), 0
    for arguments in ("--bins 5 --optimum 3 --max-items 12", "--bins 4 --optimum 2 --max-items 8"):
        print(arguments)
        for kind, weights, result, wall, cpu in each_kind(arguments):
            found = "found" if result["found"] else "none"
            print(f"  {kind:14}{weights:13}{found:6}{wall:5.1f} s, CPU {cpu:.1f} s")
            slowest = max(slowest, wall)
    if options.long:
        result, wall, cpu = search("--bins 17 --optimum 10 --max-items 40 --item-types 4")
        assert result["found"]
        print(f"17 against 10: {result['shards']} shards, {wall:.1f} s, CPU {cpu:.1f} s")
        print("Worst ratios for 1 to 12 items")
        for kind, weights, result, wall, cpu in each_kind("--table --max-items 12"):
            ratios = " ".join(row["ratio"] for row in result["table"])
            print(f"  {kind:14}{weights:13}{ratios}  {wall:.1f} s, CPU {cpu:.1f} s")
    sys.exit(slowest >= TARGET_SECONDS)


if __name__ == "__main__":
    main()
