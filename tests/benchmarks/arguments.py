"""Times `check` on twelve pieces, and the two searches for better bounds.

python tests/benchmarks/arguments.py [check | poa | spo-poa ...]
"""

import json
import subprocess
import sys
import tempfile
import time
from fractions import Fraction as F
from pathlib import Path

from selfishpack.model import Piece, WeightFunction
from selfishpack.model.formats.variants import Variant, read_variant

EXAMPLES = Path(__file__).resolve().parents[2] / "docs" / "examples" / "variants"
CLASSICAL = read_variant(EXAMPLES / "classical.toml").weights
CUTS = ["1/42", "1/12", "1/8", "1/7", "1/6", "1/5", "1/4", "1/3", "5/14", "5/12", "1/2", "1"]


def timed(*arguments):
    start = time.perf_counter()
    command = [sys.executable, "-m", "selfishpack.cli", *map(str, arguments), "--json"]
    result = json.loads(subprocess.run(command, capture_output=True).stdout)
    return f"{time.perf_counter() - start:.1f} s, {result['bound']}, {result.get('grade')}"


def check():
    """The classical weights, each piece a little steeper than the last so that none are merged."""
    lines = [CLASSICAL.piece_at(cut) for cut in CUTS]
    pieces = [
        Piece(F(cut), line.slope + F(j, 10**4), line.intercept)
        for j, (cut, line) in enumerate(zip(CUTS, lines, strict=True))
    ]
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "twelve.toml"
        file.write_text(Variant(F("1.702"), WeightFunction(pieces)).as_toml(), "utf-8")
        return timed("check", file)


if __name__ == "__main__":
    for name in sys.argv[1:] or ["check", "poa", "spo-poa"]:
        print(f"{name}: {check() if name == 'check' else timed('improve', name)}", flush=True)
