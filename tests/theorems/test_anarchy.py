import json
import subprocess
import sys
from dataclasses import replace
from fractions import Fraction as F

import pytest

from selfishpack.checks import Q, value_of
from selfishpack.checks.claims.claim import REGISTERED
from selfishpack.checks.claims.deciding import decide
from selfishpack.checks.runs.certifying import certify
from selfishpack.cli.app import run
from selfishpack.model import Packing
from selfishpack.model.deadline import NEVER
from selfishpack.model.formats.arguments import Argument
from selfishpack.theorems.beyond.anarchy import ARGUMENT
from selfishpack.theorems.improving import anarchy as search
from selfishpack.theorems.library.arguments.proofs import claims_of
from selfishpack.theorems.paper.s4_anarchy import equilibrium_bins, optimal_bins  # noqa: F401
from selfishpack.theorems.paper.s4_anarchy.setting import weight_function

EXTREMA = {
    "4.9/1": "248/165",
    "4.9/2": "1121/660",
    "4.9/3": "17/10",
    "4.9/4": "17/10",
    "4.9/5": "559/330",
    "4.9/6": "35/22",
    "4.16/weight": "21/20",
    "4.17/weight": "288/275",
}


@pytest.mark.parametrize(("id", "value"), EXTREMA.items())
def test_exact_extrema(id, value):
    outcome = decide(next(claim for claim in REGISTERED if claim.id == id))
    assert (outcome.extremum["value"], outcome.extremum["attained"]) == (value, False)


def test_a_larger_epsilon_fails_with_a_bin_that_weighs_more_than_17_tenths():
    command = ["verify", "4.9/3", "--set", "epsilon=1/300", "--json"]
    done = subprocess.run([sys.executable, "-m", "selfishpack.cli", *command], capture_output=True)
    (failed,) = [c for c in json.loads(done.stdout)["claims"] if c["status"] == "failed"]
    assert (done.returncode, failed["id"]) == (1, "4.9/3")
    (bin_,) = Packing.of(failed["example"]["bins"]).bins
    epsilon = F(failed["example"]["values"]["ε"])
    weights = weight_function(Q(epsilon))
    assert F(1, 330) < epsilon <= F(1, 300)
    assert value_of(weights.total(bin_)) > F(17, 10)


def test_the_stored_argument_is_written_back_whole():
    assert Argument.from_json(ARGUMENT.as_json()) == ARGUMENT
    with pytest.raises(ValueError, match="version 1"):
        Argument.from_json(ARGUMENT.as_json() | {"version": 2})


def test_a_lower_bound_for_the_same_weights_is_not_accepted():
    claims = claims_of("spoiled", replace(ARGUMENT, bound=ARGUMENT.bound - F(1, 10**4)))
    assert decide(claims[0]).status == "failed"


def test_a_missing_case_is_not_accepted():
    claims = claims_of("spoiled", replace(ARGUMENT, cases=ARGUMENT.cases[:-1]))
    assert decide(claims[-1]).status == "undecided"


def test_cutting_planes_find_weights_that_the_kernel_certifies():
    case, bound, found = search.weigh(search.cases([])[-1], F(1), NEVER)
    assert found > 0 and F(169, 100) < bound < F(17, 10)
    *steps, _ = claims_of("found", Argument(bound, (case,), search.CROWD, search.DEPTH))
    assert not certify(steps).red


def test_improve_is_undecided_without_time(capsys):
    assert run(["improve", "poa", "--time-limit", "0", "--json"]) == 3
    assert json.loads(capsys.readouterr().out)["bound"] is None
