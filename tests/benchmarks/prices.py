"""All eight prices of games with 12 distinct items, in CPU seconds.

python tests/benchmarks/prices.py [ITEMS]
"""

import random
import sys
import time

from selfishpack.checks.games import prices
from selfishpack.model import Game

# Ranges of sizes in thousandths: from all in one bin, through the middle, where equilibria abound.
RANGES = [(1, 80), (100, 200), (150, 300), (200, 400), (260, 500), (100, 600), (1, 1000)]
GAMES_EACH = 2

if __name__ == "__main__":
    count = int(sys.argv[1]) if sys.argv[1:] else 12
    rng = random.Random(1)
    for weights in ("unit", "proportional", "general"):
        times = []
        for low, high in RANGES * GAMES_EACH:
            sizes = rng.sample(range(low, high), count)
            items = [(size, rng.randint(1, 9)) for size in sizes] if weights == "general" else sizes
            start = time.process_time()
            found = prices(Game.of(items, weights, capacity=1000))
            times.append(time.process_time() - start)
            assert not found.reason
        times.sort()
        print(
            f"{weights} weights, {len(times)} games: median {times[len(times) // 2]:.2f} s, "
            f"slowest {times[-1]:.1f} s",
            flush=True,
        )
