"""The wrapper around HiGHS."""

from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction as F

import pytest

from selfishpack.checks.linear_programs import INFINITY, LinearProgram
from selfishpack.model.deadline import Deadline, OutOfTime


def covering(demand):
    program = LinearProgram()
    (x,) = program.add_columns([1])
    program.add_rows([({x: F(2)}, demand, INFINITY)])
    return program


def test_a_program_grows_between_solves():
    program = covering(3)
    assert program.solve() == (1.5, [1.5], [0.5])
    better = program.add_columns([1], [{0: 4}])
    assert program.solve() == (0.75, [0, 0.75], [0.25])
    program.bound_columns(better, 0, 0)
    assert program.solve().value == 1.5
    program.add_rows([({0: 1}, 0, 1)])
    assert (program.solve(), program.status) == (None, "Infeasible")


def test_a_bad_row_is_not_dropped_in_silence():
    with pytest.raises(ArithmeticError):
        covering(3).add_rows([({7: 1}, 0, 1)])


def test_time_limit():
    with pytest.raises(OutOfTime):
        covering(3).solve(Deadline(0))


def test_integers_from_several_threads():
    with ThreadPoolExecutor(4) as threads:
        values = threads.map(lambda n: covering(n).solve_in_integers(100).value, range(1, 13))
    assert list(values) == [(n + 1) // 2 for n in range(1, 13)]
