"""A copy of the package with a toy paper in the place of the real one, run in new processes."""

import compileall
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path
from py_compile import PycInvalidationMode

import pytest

ROOT = Path(__file__).resolve().parents[3]
LEMMAS = """\
from ..checks import *

x = Real("x")
half = parameter("half", "1/2", "½")
large = claim("4.1", "Two large items do not fit.", given=[x > half], then=2 * x > 1)
at_two = ByCases(lambda: [Example({x: 2})], "x = 2")
cases = claim("4/cases", "Tried.", given=[x > 1], then=x > 0, by=at_two)
"""
THEOREMS = """\
from ..checks import *
from .lemmas import cases, large, x

in_parts("4.9", "A theorem <b>in</b> [red]parts\\x1b[2J.")
refuted(
    "4.9/printed", "As printed.", given=[x > 0], then=2 * x > 1, witness=Example({x: "1/3"}),
    erratum=Erratum("false", "all x_1 & 50% | <i>", "x > 1", "4.9/repaired", ["4.1"]),
)
repaired = claim("4.9/repaired", "Repaired.", given=[x > 1], then=2 * x > 1)
repaired.proof(lambda p: p.use(large))
claim("4.9/proof/sum", "A sum.", then=Q(1, 2) + Q(1, 3) == Q(5, 6))
claim("5.1", "The end.", given=[x > 2], then=x > 0).proof(lambda p: (p.use(repaired), p.use(cases)))
"""


class Toy:
    def __init__(self, folder, tool):
        self.root = shutil.copytree(tool, folder / "selfishpack")
        self.theorems = self.root / "theorems"
        self.theorems.mkdir()
        for name, text in (("__init__", ""), ("lemmas", LEMMAS), ("theorems", THEOREMS)):
            (self.theorems / f"{name}.py").write_text(text, "utf-8")

    def edit(self, name, old, new):
        file = self.theorems / name
        assert old in file.read_text("utf-8")
        file.write_text(file.read_text("utf-8").replace(old, new), "utf-8")

    def python(self, *arguments, installed=True):
        path = {"PYTHONPATH": str(self.root.parent)} if installed else {}
        return subprocess.run(
            [sys.executable, *map(str, arguments)],
            cwd=self.root,
            env=os.environ | path,
            capture_output=True,
            encoding="utf-8",
            timeout=300,
        )

    def command(self, *arguments):
        return self.python("-m", "selfishpack.cli", *arguments)

    def json(self, *arguments):
        done = self.command(*arguments, "--json")
        return done.returncode, json.loads(done.stdout)

    def pytest(self, *arguments, **options):
        return self.python("-m", "pytest", "-q", "-rf", *arguments, **options)


@pytest.fixture(scope="session")
def tool(tmp_path_factory):
    """All but the theorems, compiled once."""
    folder = tmp_path_factory.mktemp("tool")
    for name in ("model", "checks", "cli"):
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    compileall.compile_dir(folder, quiet=1, invalidation_mode=PycInvalidationMode.CHECKED_HASH)
    return folder


@pytest.fixture
def toy(tmp_path, tool):
    return Toy(tmp_path, tool)


@pytest.fixture
def accepted(toy):
    """The toy paper with its ledger."""
    assert toy.command("ledger", "--accept").returncode == 0
    return toy
