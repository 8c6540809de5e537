import json
import subprocess
import sys
from fractions import Fraction as F

import pytest

from selfishpack.checks import Q, value_of
from selfishpack.checks.claims.claim import REGISTERED
from selfishpack.checks.claims.deciding import decide
from selfishpack.model import Packing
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
