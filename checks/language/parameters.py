"""Named constants that a run can override. Overrides are set before the claims are imported."""

from collections.abc import Mapping
from fractions import Fraction

from ..kernel.evaluation import Evaluator
from .terms import Term, named, term

DEFAULTS: dict[str, Fraction] = {}
OVERRIDES: dict[str, Fraction] = {}


def override(values: Mapping[str, Fraction]) -> None:
    OVERRIDES.update(values)


def parameter(name: str, default: Fraction | str, shown: str = "") -> Term:
    """A constant that `--set name=…` changes. It prints as `shown`, or by its name."""
    if not isinstance(default, str):
        term(default)  # refuses a float
    if DEFAULTS.setdefault(name, Fraction(default)) != Fraction(default):
        raise ValueError(f"the parameter {name} is defined twice")
    return named(shown or name, OVERRIDES.get(name, DEFAULTS[name]))


def value_of(constant: Term) -> Fraction:
    """The exact value of a term without variables."""
    return Fraction(Evaluator({}).value(constant.node))
