"""Every command and example of the manual runs, and every link leads somewhere."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)


def pages_with(language):
    chosen = [page for page in PAGES if blocks(page, language)]
    return pytest.mark.parametrize("page", chosen, ids=lambda page: page.name)


@pytest.fixture
def python(tmp_path):
    """Runs Python in a folder that has the examples, as the checkout's root does."""
    shutil.copytree(ROOT / "docs" / "examples", tmp_path / "docs" / "examples")
    return lambda *arguments: subprocess.run(
        [sys.executable, *arguments],
        cwd=tmp_path,
        capture_output=True,
        encoding="utf-8",
        env=os.environ | {"PYTHONUTF8": "1"},
    )


def as_pattern(shown):
    """`...` stands for any lines when it is alone on one, and else for any part of a line."""
    return "".join(
        r"(?:.*\n)*?"
        if line.strip() == "..."
        else re.escape(line).replace(r"\.\.\.", ".*") + " *\n"
        for line in shown.splitlines()
    )


@pages_with("console")
def test_commands_print_what_the_page_shows(page, python):
    for block in blocks(page, "console"):
        for command, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.M):
            program, *arguments = shlex.split(command)
            assert program == "selfishpack", command
            done = python("-m", "selfishpack.cli", *arguments)
            printed = done.stdout or done.stderr
            assert re.fullmatch(as_pattern(shown), printed), f"$ {command}\n{printed}"


@pages_with("python")
def test_python_examples_run_and_their_claims_hold(page, python, tmp_path):
    program = "\n".join(blocks(page, "python"))
    (tmp_path / "page.py").write_text(program, "utf-8")
    states_claims = re.search(r"\bclaim\(", program)
    done = (
        python("-m", "selfishpack.cli", "verify", "page.py") if states_claims else python("page.py")
    )
    assert done.returncode == 0, done.stdout + done.stderr


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        file = page.parent / target if target else page
        assert file.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", file.read_text("utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]
