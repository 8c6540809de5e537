"""How often `optimal` and strict Pareto optimality are decided, on instances shaped like BPPLIB's.

    python tests/benchmarks/reach.py [--shapes NAME ...] [--instances 3] [--time-limit 4]

The instances are generated and seeded: they have the capacity, the number of items and the range
of sizes of a family, but they are not its members. The Wäscher and Hard28 families were selected
for being hard; here their total size is raised until it almost fills a whole number of bins.
Pareto optimality is asked of a Nash equilibrium with unit weights, reached from First Fit
Decreasing. By default there are 42 questions, so the run takes three minutes at most.
"""

import argparse
import random
import time

from selfishpack import model
from selfishpack.checks.games import analyze, find_optimum


def tight(rng, sizes, capacity, slack):
    """Raise kinds of items by 1, until at most `slack` is left in the last bin."""
    while (left := -sum(sizes) % capacity) > slack:
        size = rng.choice(sizes)
        if sizes.count(size) > left:
            sizes[sizes.index(size)] += 1
        else:
            sizes = [x + (x == size) for x in sizes]
    return sizes


def uniform(rng, count, least, most):
    return [rng.randint(least, most) for _ in range(count)]


def waescher(rng):
    kinds = uniform(rng, 35, 20, 2500) + uniform(rng, 15, 2500, 5000)
    return tight(rng, rng.choices(kinds, k=rng.randint(60, 160)), 10_000, 20)


SHAPES = {
    "waescher": (10_000, waescher),
    "schwerin": (1000, lambda rng: uniform(rng, rng.choice([100, 120]), 150, 200)),
    "scholl-1": (150, lambda rng: uniform(rng, 500, rng.choice([1, 20, 30]), 100)),
    "scholl-2-thirds": (1000, lambda rng: uniform(rng, 200, 166, 500)),
    "scholl-2-sevenths": (1000, lambda rng: uniform(rng, 500, 114, 171)),
    "scholl-3": (100_000, lambda rng: uniform(rng, 200, 20_000, 35_000)),
    "hard28": (1000, lambda rng: tight(rng, uniform(rng, 180, 1, 700), 1000, 40)),
}


def instance(shape, seed):
    capacity, sizes = SHAPES[shape]
    return model.Game.of(sizes(random.Random(seed)), capacity=capacity)


def is_optimum_proven(game, seconds):
    return find_optimum(game, seconds).proven


def is_pareto_decided(game, seconds):
    packing = model.dynamics(model.first_fit_decreasing(game)).packing
    return analyze(packing, seconds, ["strict_pareto"])["strict_pareto"].holds is not None


QUESTIONS = {"optimal": is_optimum_proven, "strict Pareto": is_pareto_decided}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--shapes", nargs="+", choices=SHAPES, default=list(SHAPES))
    parser.add_argument("--instances", type=int, default=3)
    parser.add_argument("--time-limit", type=float, default=4)
    arguments = parser.parse_args()
    print("| Shape |", " | ".join(QUESTIONS), "|\n|---|---|---|")
    for shape in arguments.shapes:
        cells = []
        for decides in QUESTIONS.values():
            times = []
            for seed in range(100, 100 + arguments.instances):
                game, start = instance(shape, seed), time.perf_counter()
                if decides(game, arguments.time_limit):
                    times.append(time.perf_counter() - start)
            slowest = f", the slowest in {max(times):.1f} s" if times else ""
            cells.append(f"{len(times)} of {arguments.instances}{slowest}")
        print(f"| {shape} |", " | ".join(cells), "|", flush=True)
