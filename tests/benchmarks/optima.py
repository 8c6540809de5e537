"""Proven optima of the OR-Library instances, against the known ones and against plain arc-flow.

    python tests/benchmarks/optima.py DATA [--files 1 5] [--time-limit 5] [--shuffle] [--arc-flow]

DATA holds orlib/binpack1.txt to binpack8.txt, and optima.tsv with the columns file, instance and
optimum. Files 5 to 8 list their optimal bins in order, so First Fit alone solves them; --shuffle
takes that away. All times are CPU seconds.
"""

import argparse
import csv
import math
import random
import time
from collections import defaultdict
from itertools import pairwise
from pathlib import Path

import highspy

from selfishpack import model
from selfishpack.checks.games import find_optimum


def arc_flow(game):
    """Valério de Carvalho's model, with items in decreasing order. Nothing is checked exactly."""
    capacity = math.lcm(*(item.size.denominator for item in game.counts))
    highs = highspy.Highs()
    highs.silent()
    bins = highs.addIntegral(obj=1)
    entering, leaving = defaultdict(list, {0: [bins]}), defaultdict(list, {capacity: [bins]})

    def arc(tail, head):
        flow = highs.addIntegral()
        leaving[tail].append(flow)
        entering[head].append(flow)
        return flow

    loads = {0}
    for item, count in sorted(game.counts.items(), reverse=True):
        size = int(item.size * capacity)
        tails = {load + copies * size for load in loads for copies in range(count)}
        tails = sorted(tail for tail in tails if tail + size <= capacity)
        highs.addConstr(highs.qsum([arc(tail, tail + size) for tail in tails]) >= count)
        loads |= {tail + size for tail in tails}
    nodes = sorted(loads | {capacity})
    for tail, head in pairwise(nodes):
        arc(tail, head)
    for load in nodes:
        highs.addConstr(highs.qsum(entering[load]) == highs.qsum(leaving[load]))
    start = time.process_time()  # Building the model in Python is not held against it.
    highs.run()
    return round(highs.val(bins)), time.process_time() - start


def run_file(name, known, arguments):
    times, unproven, peer = [], [], 0
    for instance, optimum in known.items():
        game = model.read(arguments.data / name, instance=instance)
        if arguments.shuffle:
            game = model.Game.of(random.Random(1).sample(game.items, game.item_count))
        start = time.process_time()
        found = find_optimum(game, arguments.time_limit)
        times.append(time.process_time() - start)
        assert found.packing.game == game, instance
        assert found.lower_bound <= optimum <= found.packing.bin_count, instance
        if not found.proven:
            unproven.append(instance)
        if arguments.arc_flow:
            bins, seconds = arc_flow(game)
            assert bins == optimum, instance
            peer += seconds
    print(
        f"{name}: {len(known) - len(unproven)} of {len(known)} proven in {sum(times):.2f} s, "
        f"the slowest in {max(times):.2f} s",
        f"; arc-flow {peer:.1f} s" * arguments.arc_flow,
        f"; not proven: {' '.join(unproven)}" * bool(unproven),
        sep="",
        flush=True,
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--files", type=int, nargs="+", default=range(1, 9))
    parser.add_argument("--time-limit", type=float, default=60)
    parser.add_argument("--shuffle", action="store_true")
    parser.add_argument("--arc-flow", action="store_true")
    arguments = parser.parse_args()
    with (arguments.data / "optima.tsv").open() as table:
        rows = list(csv.DictReader(table, delimiter="\t"))
    for name in (f"orlib/binpack{number}.txt" for number in arguments.files):
        known = {row["instance"]: int(row["optimum"]) for row in rows if row["file"] == name}
        run_file(name, known, arguments)
