"""Says which comparison of a conclusion is false in a counterexample, with the numbers put in."""

from collections.abc import Iterator
from contextlib import suppress
from decimal import Decimal, localcontext
from fractions import Fraction

from ..kernel.terms import Node, Rejected
from ..language.printing import as_text
from ..language.terms import Term
from .examples import Example


def decimal(value: Fraction | int, digits: int = 10) -> str:
    """For reading only."""
    with localcontext(prec=digits):
        return str(Decimal(value.numerator) / value.denominator)


def leading_digits(low: Fraction, high: Fraction, places: int = 7) -> str:
    """The digits that all positive numbers from low to high share, and … if there are more."""
    while int(low * 10**places) != int(high * 10**places) and places:
        places -= 1
    digits = f"{Decimal(int(low * 10**places)).scaleb(-places):f}"
    return f"{Decimal(digits).normalize():f}" if low == high == Fraction(digits) else f"{digits}…"


def false_comparisons(conclusion: Term, example: Example) -> list[str]:
    found = []
    for whole, comparison in _comparisons(conclusion.node):
        with suppress(Rejected):
            if whole.symbols <= example.values.keys() and not example[Term(whole)]:
                sides = comparison.args[:: -1 if comparison.hint == "≥" else 1]
                values = [
                    _with_value(side, which, example[Term(side)])
                    for side, which in zip(sides, ("left", "right"), strict=True)
                    if side.op != "num"
                ]
                where = " and ".join(filter(None, values))
                left, right = (example[Term(side)] for side in sides)
                if left != right and Decimal(decimal(left)) == Decimal(decimal(right)):
                    where += f"; they differ by ≈ {decimal(abs(left - right), 3)}"
                found.append(as_text(whole) + (f", where {where}" if where else ""))
    return found[:3]


def _with_value(side: Node, which: str, value: Fraction) -> str:
    text = as_text(side)
    text = text if len(text) <= 24 else f"the {which} side"
    if max(abs(value.numerator), value.denominator) > 10**15:
        return f"{text} ≈ {decimal(value, 20)}"
    exact = "" if text == str(value) else f" = {value}"
    rounded = f" ≈ {decimal(value)}" if value.denominator > 100 else ""
    return text + exact + rounded if exact or rounded else ""


def _comparisons(formula: Node) -> Iterator[tuple[Node, Node]]:
    """The conjuncts that compare two numbers, each with its comparison, which it may negate."""
    if formula.op == "and":
        for part in formula.args:
            yield from _comparisons(part)
    elif (inner := formula.args[0] if formula.op == "not" else formula).op in ("le", "eq"):
        yield formula, inner
