"""Times the theorems under pytest, the commands that follow a run, and the report's own work.

python tests/benchmarks/verifying.py [JOB...]

It works on a copy of the tree, with an empty cache. `first` fills that, so begin with it.
"""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PYTEST, COMMAND = ["-m", "pytest", "-q"], ["-m", "selfishpack.cli"]
JOBS = {
    "first": [*PYTEST, "theorems/", "--cold"],
    "second": [*PYTEST, "theorems/"],
    "show": [*COMMAND, "show", "5.6"],
    "errata": [*COMMAND, "errata"],
    "table": [*COMMAND, "table"],
    "edited": [*PYTEST, "theorems/"],
    "section": [*PYTEST, "theorems/paper/s4_anarchy", "--cold"],
    "lemma": [*PYTEST, "theorems/", "-k", "4.9", "--cold"],
    "certificates": [*COMMAND, "verify", "--certificates", "certificates"],
    "recheck": [*COMMAND, "recheck", "certificates", "--complete"],
}


def edit_a_script(tree):
    """Gives the first script in a file of lemmas one more line."""
    file = tree / "theorems/paper/s4_anarchy/loads.py"
    head = "def _(p: Proof) -> None:\n"
    assert head in (text := file.read_text("utf-8"))
    file.write_text(text.replace(head, f"{head}    assert p\n", 1), "utf-8")


def timed(name, tree):
    if name == "edited":
        edit_a_script(tree)
    settings = os.environ | {"PYTHONPATH": str(tree.parent), "XDG_CACHE_HOME": str(tree / ".cache")}
    settings.pop("PYTHONDONTWRITEBYTECODE", None)
    start, command = time.perf_counter(), [sys.executable, *JOBS[name]]
    with subprocess.Popen(command, cwd=tree, env=settings, stdout=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    return (
        f"{time.perf_counter() - start:.1f} s, {usage.ru_utime + usage.ru_stime:.1f} s of CPU, "
        f"{usage.ru_maxrss // 1024} MB in the largest process" + ", NOT GREEN" * (status != 0)
    )


def report():
    from selfishpack.cli.verifying import listing, selecting

    catalogue, ids = selecting.select()
    with selecting.running(catalogue) as run:
        results = run.results(ids)
    start = time.perf_counter()
    from selfishpack.cli.report import pages, paper, publishing

    with tempfile.TemporaryDirectory() as out, publishing.drafting(Path(out)) as draft:
        site = pages.Site(results, paper.about(results))
        publishing.write(draft, site.pages(), listing.run_record(results))
    return f"{time.perf_counter() - start:.1f} s for the pages of {len(ids)} claims"


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        tree = Path(scratch, "selfishpack")
        for folder in ("model", "checks", "theorems", "cli"):
            shutil.copytree(ROOT / folder, tree / folder)
        shutil.copy(ROOT / "pyproject.toml", tree)
        for name in sys.argv[1:] or [*JOBS, "report"]:
            print(f"{name}: {report() if name == 'report' else timed(name, tree)}", flush=True)
