"""Times `make coq`: from nothing, with nothing changed, and after a change to one lemma.

python tests/benchmarks/coq.py

It works on a copy of the tree, with an empty cache, and keeps no file.
"""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def change_a_lemma(tree):
    """Swaps the hypotheses of Lemma 4.2, which changes its certificate and those that use it."""
    file, given = tree / "theorems/paper/s4_anarchy/loads.py", "[settled, is_regular(b, k)]"
    assert given in (text := file.read_text("utf-8"))
    file.write_text(text.replace(given, "[is_regular(b, k), settled]", 1), "utf-8")


def timed(tree):
    settings = os.environ | {"PYTHONPATH": str(tree.parent), "XDG_CACHE_HOME": str(tree / ".cache")}
    command = [sys.executable, "-m", "selfishpack.cli", "coq", "--build", "build"]
    began, start = time.time(), time.perf_counter()
    with subprocess.Popen(command, cwd=tree, env=settings, stdout=sys.stderr) as process:
        _, status, usage = os.wait4(process.pid, 0)
    compiled = sum(file.stat().st_mtime > began for file in tree.glob("build/*.vo"))
    return (
        f"{time.perf_counter() - start:.0f} s, {usage.ru_utime + usage.ru_stime:.0f} s of CPU, "
        f"{usage.ru_maxrss // 1024} MB in the largest process, {compiled} files compiled"
        + ", NOT GREEN"
        * (status != 0)
    )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        tree = Path(scratch, "selfishpack")
        for folder in ("model", "checks", "theorems", "cli"):
            shutil.copytree(ROOT / folder, tree / folder)
        print(f"from nothing: {timed(tree)}", flush=True)
        print(f"unchanged: {timed(tree)}", flush=True)
        change_a_lemma(tree)
        print(f"one lemma changed: {timed(tree)}")
