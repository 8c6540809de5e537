import json
import subprocess
import sys
from contextlib import contextmanager

import pytest

from selfishpack.checks.claims.deciding import Outcome
from selfishpack.checks.kernel.grades import Grade
from selfishpack.checks.runs import ledger
from selfishpack.cli import app

HOSTILE = "</script><img src=x onerror=\"document.title='run'\">"
CLAIMS = f"""
from selfishpack.checks import *

x, odd = Real("x"), Real("<b>y</b>")
at_two = ByCases(lambda: [Example({{x: 2}})], "x = 2")
tried = claim("1.1", "Tried once.", given=[x > 1], then=x > 0, by=at_two)
middle = claim("1.2", {HOSTILE!r}, given=[x > 2, odd > 0], then=x / 3 > Q(1, 2))
middle.proof(lambda p: p.use(tried))
claim("1.3", "The summit.", given=[x > 3], then=x > 0).proof(lambda p: p.use(middle))
claim("1.4", "Apart.", then=x <= x)
refuted(
    "1.5", "Too bold.", then=x > 1, witness=Example({{x: "1/3"}}),
    over=Scenario("bins", describe=lambda example: {{"bins": [["1/3", "1/2"], ["3/4"]]}}),
    erratum=Erratum("false", {HOSTILE!r}, "Only above 1.", "1.4"),
)
"""


@pytest.fixture(scope="session")
def command():
    def run(*arguments):
        line = [sys.executable, "-m", "selfishpack.cli", *map(str, arguments)]
        return subprocess.run(line, capture_output=True, encoding="utf-8", timeout=300)

    return run


@pytest.fixture(scope="session")
def own_claims(tmp_path_factory):
    file = tmp_path_factory.mktemp("claims") / "<img src=y>.py"
    file.write_text(CLAIMS)
    return file


@pytest.fixture(scope="session")
def own_report(command, own_claims):
    out = own_claims.with_name("site")
    done = command("report", own_claims, "--out", out)
    assert done.returncode == 0, done.stderr
    return out


@contextmanager
def made_up_outcomes(failing=None):
    """For tests of the paper's table and layout, since a real run takes a minute."""
    recorded = ledger.read(ledger.path_in("selfishpack.theorems")).graph.uses

    def made_up(claim, *_):
        uses = tuple(recorded.get(claim.id, ()))
        if claim.id == failing:
            return Outcome(claim.id, "failed", None, uses)
        return Outcome(claim.id, "holds", Grade.CERTIFIED, uses)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("selfishpack.checks.runs.running.decided", made_up)
        yield


@pytest.fixture
def table(capsys):
    """The exit status of `table`, its cells by claim, and its prices by name and weights."""

    def read(failing=None):
        with made_up_outcomes(failing):
            status = app.run(["table", "--json", "--jobs", "1", "--cold"])
        found = json.loads(capsys.readouterr().out)
        cells = {each["claim"]: each for each in found["cells"]}
        return status, cells, {(x["price"], x["weights"]): x for x in found["prices"]}

    return read


@pytest.fixture(scope="session")
def paper_report(tmp_path_factory):
    out = tmp_path_factory.mktemp("paper")
    with made_up_outcomes():
        assert app.run(["report", "--out", str(out), "--jobs", "1"]) == 0
    return out
