import subprocess
import sys

DRAW = """
from hypothesis import strategies as st
from selfishpack.checks import draw_samples
print(draw_samples(st.integers(0, 10**6), 300))
"""


def test_samples_do_not_depend_on_the_source_files_that_are_loaded(tmp_path):
    (tmp_path / "numbers_of_mine.py").write_text(f"NUMBERS = {[*range(777_000, 777_300)]}\n")

    def drawn(program):
        command = [sys.executable, "-c", program]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, check=True).stdout

    assert drawn(DRAW) == drawn("import numbers_of_mine" + DRAW)
