"""A long table of an example becomes a term with the same values."""

from fractions import Fraction

from selfishpack.checks import Example, Function, Term, value_of
from selfishpack.checks.kernel.terms import substitute


def test_long_table_keeps_its_values_and_is_zero_elsewhere():
    f = Function("f", int, returns=Fraction)
    table = {at: Fraction(at // 3, 7) for at in [*range(-4, 40), 45, 47, 48]}
    terms = Example({f: table}).as_terms()
    for at in range(-8, 55):
        assert value_of(Term(substitute(f(at).node, terms))) == table.get(at, 0)
