"""Runs `bounds` on some variants, one after the other, and writes docs/atlas.md.

python tests/benchmarks/atlas.py [--time-limit SECONDS]
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from fractions import Fraction as F
from pathlib import Path
from textwrap import fill

from selfishpack.checks.pool import available_cores
from selfishpack.cli.bounds.certifying import decimal
from selfishpack.model.formats.variants import Setting

PAGE = Path(__file__).resolve().parents[2] / "docs" / "atlas.md"
VARIANTS = [
    Setting(),
    *[Setting(max_size=F(size)) for size in ("1/2", "2/5", "1/3")],
    *[Setting(max_items=limit) for limit in (2, 3, 4, 5, 6)],
    Setting(max_size=F(1, 2), max_items=3),
    Setting("proportional"),
    Setting("proportional", max_size=F(1, 2)),
    *[Setting("proportional", max_items=limit) for limit in (2, 3)],
    Setting("general"),
    Setting("general", max_items=3),
    *[Setting("unit", "strong", F(size)) for size in ("1", "1/2", "1/3")],
    Setting("unit", "strong", max_items=4),
    Setting("proportional", "strong"),
]
HEAD = """\
| Weights | Equilibrium | Sizes up to | Items per bin | Lower | Upper | Stopped | Search | \
Certification | Processor | Better in the suite |
|---|---|---|---|---|---|---|---|---|---|---|"""


def shown(value, up):
    return str(value) if value.denominator < 1000 else decimal(value, up=up)


def row(setting, seconds):
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "variant.toml"
        file.write_text(setting.as_toml(), "utf-8")
        command = [sys.executable, "-m", "selfishpack.cli", "bounds", file, "--json"]
        before = os.times()
        done = subprocess.run([*command, f"--time-limit={seconds}"], stdout=subprocess.PIPE)
        after = os.times()
    result = json.loads(done.stdout)
    if done.returncode or result["grade"] != "certified":
        sys.exit(f"no certified interval for {setting}: {result}")
    better = [
        f"{'≤' if up else '≥'} {decimal(F(each['value']), up=up)} (`{each['claim']}`)"
        for each in result["better"]
        for up in [each["side"] == "upper"]
    ]
    cells = [
        setting.weights,
        setting.equilibrium.replace("nash", "Nash"),
        setting.max_size,
        setting.max_items or "any",
        shown(F(result["lower"]), up=False),
        shown(F(result["upper"]), up=True),
        result["stopped"],
        *[f"{result['seconds'][part]:.0f} s" for part in ("search", "certification")],
        f"{sum(after[2:4]) - sum(before[2:4]):.0f} s",
        ", ".join(better),
    ]
    return f"| {' | '.join(map(str, cells))} |"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--time-limit", type=float, default=120, metavar="SECONDS")
    seconds = parser.parse_args().time_limit
    rows, start, before = [], time.monotonic(), os.times()
    for setting in VARIANTS:
        rows.append(row(setting, seconds))
        print(rows[-1], flush=True)
    elapsed, used = time.monotonic() - start, sum(os.times()[2:4]) - sum(before[2:4])
    paragraphs = [
        "The price of anarchy of some variants, as [`selfishpack bounds`](bounds.md) finds it"
        " unaided. The kernel has certified both ends of every interval. Decimals are rounded"
        " outwards. The last column has the suite's own theorems, where they say more.",
        f"`python tests/benchmarks/atlas.py --time-limit {seconds:g}` wrote this page, from one run"
        f" of each variant with seed 0 on {available_cores()} cores. Search and certification are"
        " elapsed times. Processor time is that of the whole command, with its workers. The runs"
        f" took {elapsed:.0f} s in all and got {used:.0f} s of processor time; a busy machine"
        " gives a search less of it, and the interval may then be wider.",
    ]
    text = "\n\n".join(["# An atlas of variants", *(fill(each, 100) for each in paragraphs), HEAD])
    PAGE.write_text("\n".join([text, *rows, ""]), "utf-8")


if __name__ == "__main__":
    main()
