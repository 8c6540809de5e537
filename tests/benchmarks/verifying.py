"""Times the theorems under pytest, and the report beyond its verification.

python tests/benchmarks/verifying.py [lemma | section | paper | report ...]
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SELECTIONS = {
    "lemma": ["theorems/", "-k", "4.9"],
    "section": ["theorems/paper/s4_anarchy"],
    "paper": ["theorems/"],
}


def under_pytest(name):
    start = time.perf_counter()
    command = [sys.executable, "-m", "pytest", "-q", *SELECTIONS[name]]
    with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.DEVNULL) as process:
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
    # The first run after a change imports everything, and leaves the index that `lemma` uses.
    for name in sys.argv[1:] or ["paper", "section", "lemma", "report"]:
        print(f"{name}: {report() if name == 'report' else under_pytest(name)}", flush=True)
