"""Each rule of a refutation, with what it must accept and what it must reject."""

from fractions import Fraction

import pytest

from selfishpack.checks import Bool, Int, Q, Real, total
from selfishpack.checks.kernel.arithmetic import TRUE, Problem
from selfishpack.checks.kernel.terms import Rejected, expand

x, y, n, m, p, q = Real("x"), Real("y"), Int("n"), Int("m"), Bool("p"), Bool("q")


def problem_of(*formulas):
    return Problem(expand(formula.node) for formula in formulas)


def literal(problem, formula):
    return problem.literal(expand(formula.node))


def by_farkas(formulas, multipliers):
    """Combine the asserted inequalities, which are the clauses from 1 on."""
    problem = problem_of(*formulas)
    literals = [clause[0] for clause in problem.clauses[1:]]
    reasons = list(range(1, len(formulas) + 2))
    problem.refute([("farkas", literals, multipliers), ("case", [], reasons)])


@pytest.mark.parametrize(
    ("formulas", "multipliers"),
    [
        ([x <= 1, x >= 2], [1, 1]),
        ([x < 1, x >= 1], [1, 1]),
        ([x <= Q(1, 3), 3 * x > 1], [1, 1]),
        ([x + y <= 1, x > Q(1, 2), y >= Q(1, 2)], [5, 5, 5]),
        ([2 * x + 3 * y <= 4, x >= 1, y >= 1], [1, 2, 3]),
        ([n > 0, n < 1], [1, 1]),
        ([2 * n + 2 * m <= 1, 2 * n + 2 * m >= 1], [1, 1]),
        ([n > Q(-3, 2), n < -1], [1, 1]),
        ([n * m > 0, m * n < 1], [1, 1]),
        ([(x + y) ** 2 <= 0, x * x + 2 * y * x + y * y > 0], [1, 1]),
    ],
)
def test_farkas_accepts(formulas, multipliers):
    by_farkas(formulas, multipliers)


@pytest.mark.parametrize(
    ("formulas", "multipliers", "reason"),
    [
        ([x <= 1, x >= 1], [1, 1], "satisfiable"),
        ([x > 0, x < 1], [1, 1], "satisfiable"),
        ([n >= 0, n < 1], [1, 1], "satisfiable"),
        ([n > Q(-3, 2), n < Q(-1, 2)], [1, 1], "satisfiable"),
        ([n + x > 0, n + x < 1], [1, 1], "satisfiable"),
        ([n * x > 0, n * x < 1], [1, 1], "satisfiable"),
        ([1 / n > 0, 1 / n < 1], [1, 1], "satisfiable"),
        ([n / 2 > 0, n / 2 < 1], [1, 1], "satisfiable"),
        ([x <= 1, x >= 2], [1, 2], "leaves an unknown"),
        ([x <= 1, y >= 2], [1, 1], "leaves an unknown"),
        ([x <= 1, x <= 2], [1, -1], "bad Farkas multiplier"),
        ([x <= 1, x >= 1, y < 0], [1, 1, 0], "bad Farkas multiplier"),
        ([p, ~p], [1, 1], "bad Farkas multiplier"),
        ([x <= 1, x >= 2], [1.0, 1.0], "integers are needed"),
        ([x <= 1, x >= 2], [True, True], "integers are needed"),
        ([], [], "satisfiable"),
    ],
)
def test_farkas_rejects(formulas, multipliers, reason):
    with pytest.raises(Rejected, match=reason):
        by_farkas(formulas, multipliers)


def two_variables():
    """The four clauses over p and q, numbered 1 to 4, with p as 2 and q as 3."""
    problem = Problem()
    assert (literal(problem, p), literal(problem, q)) == (2, 3)
    problem.clauses += [[2, 3], [2, -3], [-2, 3], [-2, -3]]
    return problem


def test_a_case_split_is_accepted():
    two_variables().refute([("case", [2], [3, 4]), ("case", [], [5, 1, 2])])


@pytest.mark.parametrize(
    ("steps", "reason"),
    [
        ([], "does not end in a contradiction"),
        ([("case", [2], [3, 4])], "does not end in a contradiction"),
        ([("case", [], [])], "left open"),
        ([("case", [2], [3])], "left open"),
        ([("case", [], [1, 2, 3, 4])], "forces nothing"),
        ([("case", [], [5])], "no such clause"),
        ([("case", [2], [3, -1])], "no such clause"),
        ([("case", [0], [1])], "no such literal"),
        ([("case", [4], [1])], "no such literal"),
        ([("assume", [], [])], "unknown rule"),
    ],
)
def test_a_case_split_is_rejected(steps, reason):
    with pytest.raises(Rejected, match=reason):
        two_variables().refute(steps)


def split_on(variable):
    """Refute 1/4 ≤ x ≤ 3/4 and variable = x by the cases variable ≤ 0 and variable > 0."""
    problem = problem_of(x >= Q(1, 4), x <= Q(3, 4), variable <= x, variable >= x)
    low, high, below, above = (clause[0] for clause in problem.clauses[1:])
    unknown, atom = problem.unknowns[(variable.node,)], problem.count + 1
    problem.refute(
        [
            ("branch", [unknown], [1, 0]),
            ("farkas", [low, above, atom], [1, 1, 1]),
            ("farkas", [high, below, -atom], [1, 1, 1]),
            ("case", [], [1, 2, 3, 4, 5, 6]),
        ]
    )


def test_a_branch_leaves_a_gap_between_integers_only():
    split_on(n)
    with pytest.raises(Rejected, match="satisfiable"):
        split_on(y)


@pytest.mark.parametrize(
    ("step", "reason"),
    [
        (("branch", [0], [1, 0]), "does not end in a contradiction"),
        (("branch", [], [-1]), "does not end in a contradiction"),
        (("branch", [1], [1, 0]), "no such unknown"),
        (("branch", [-1], [1, 0]), "no such unknown"),
        (("branch", [0], [0.5, 0]), "integers are needed"),
    ],
)
def test_a_branch_asserts_nothing(step, reason):
    with pytest.raises(Rejected, match=reason):
        problem_of(n >= 0).refute([step])


def test_polynomial_identities_need_no_step():
    problem = Problem()
    assert literal(problem, (x + y) * (x - y) <= x**2 - y**2) == TRUE
    assert literal(problem, x / 3 * 3 < x) == -TRUE
    assert abs(literal(problem, x / x <= 1)) != TRUE
    assert abs(literal(problem, 1 / (x - x) <= 0)) != TRUE


def test_the_numbering_is_the_documented_one():
    """Certificates on file depend on it, so a change needs a new version of the format."""
    problem = problem_of(p | (2 * x + 4 * y > 1))
    assert problem.atoms == {3: (((0, 1), (1, 2)), Fraction(1, 2), False)}
    assert problem.clauses == [[1], [-4, -2], [-4, 3], [4, 2, -3], [-4]]


@pytest.mark.parametrize(
    ("term", "reason"),
    [(x**41, "degree"), (total(Real(f"x{i}") for i in range(150)) ** 2, "too long")],
)
def test_polynomials_are_limited(term, reason):
    with pytest.raises(Rejected, match=reason):
        problem_of(term <= 0)
