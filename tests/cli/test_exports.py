import shutil
import subprocess

import pytest

from selfishpack.cli.exports import as_table

ROWS = [["id", "text"], ["[a]", r"x₁ ≤ 50% of τᵢ² & \input{y} | <b> Dósa 箱"]]


def test_markdown_keeps_text_as_text():
    assert as_table(ROWS, "markdown").splitlines() == [
        "| id | text |",
        "|---|---|",
        r"| \[a\] | x₁ ≤ 50% of τᵢ² \& \\input{y} \| \<b\> Dósa 箱 |",
    ]


def test_latex_is_ascii_and_keeps_text_as_text():
    text = as_table(ROWS, "latex")
    assert text.isascii()
    assert r"x\textsubscript{1} \(\le\) 50\% of \(\tau\)" in text
    assert r"\(\backslash\)input\(\{\)y" in text
    assert r"D\'{o}sa [U+7BB1]" in text


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
@pytest.mark.parametrize("wordy", [False, True])
def test_latex_compiles(tmp_path, wordy):
    head = r"\documentclass{article}\begin{document}"
    (tmp_path / "t.tex").write_text(
        f"{head}\n{as_table(ROWS, 'latex', wordy=wordy)}\n\\end{{document}}"
    )
    done = subprocess.run(["pdflatex", "-halt-on-error", "t"], cwd=tmp_path, capture_output=True)
    assert done.returncode == 0, done.stdout
