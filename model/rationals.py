"""Exact numbers: reading them, adding many of them, and writing them."""

import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from math import gcd, lcm
from operator import index
from typing import SupportsIndex, TypeAlias

from .errors import InputError, quoted

Number: TypeAlias = int | str | Fraction | Decimal
Rational: TypeAlias = int | Fraction
Ratio: TypeAlias = tuple[int, int]
"""A numerator and a positive denominator."""

MAX_DIGITS = 1000
"""The most characters in a written number, and the largest exponent."""

# Past this, integers over a common denominator are bulkier than the fractions themselves.
_MAX_SCALE_BITS = 512

_DECIMAL = re.compile(r"([+-]?(?=\.?\d)\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?", re.ASCII)
_RATIO = re.compile(r"([+-]?\d+)\s*/\s*(\d+)", re.ASCII)


def exact(value: Number) -> Fraction:
    """Read 3, "1/3", "0.55" or "1e-20" as a fraction. A float is refused: it is already rounded."""
    return value if type(value) is Fraction else Fraction(*ratio(value))


def ratio(value: Number) -> Ratio:
    """The same as a pair, perhaps not in lowest terms: a `Fraction` is slow to make."""
    if isinstance(value, str):
        return _parse(value)
    if isinstance(value, int | Fraction) and not isinstance(value, bool):
        return value.as_integer_ratio()
    if isinstance(value, Decimal):
        return _parse(str(value))
    if isinstance(value, float):
        raise InputError(
            f'{value} is a float, which is not exact: pass a string such as "{value}", '
            "or a Fraction"
        )
    if isinstance(value, SupportsIndex) and not isinstance(value, bool):  # NumPy's integers
        return index(value), 1
    raise InputError(f"{quoted(value)} is not a number")


def _parse(text: str) -> Ratio:
    text = text.strip()
    if len(text) > MAX_DIGITS:
        raise InputError(f"{quoted(text)} is longer than the limit of {MAX_DIGITS} digits")
    if "/" in text:
        if match := _RATIO.fullmatch(text):
            if bottom := int(match[2]):
                return int(match[1]), bottom
            raise InputError(f"{quoted(text)} divides by zero")
    elif match := _DECIMAL.fullmatch(text):
        whole, decimals, exponent = match.groups("")
        shift = int(exponent) if exponent else 0
        if abs(shift) > MAX_DIGITS:
            raise InputError(f"the exponent of {quoted(text)} is past the limit of {MAX_DIGITS}")
        digits, shift = int(whole + decimals), shift - len(decimals)
        return (digits * 10**shift, 1) if shift >= 0 else (digits, 10**-shift)
    raise InputError(f"{quoted(text)} is not a number such as 3, 0.55 or 1/3")


def positive(value: Number, what: str) -> Fraction:
    number = exact(value)
    if number.numerator <= 0:
        raise InputError(f"{what} must be positive, not {written(number)}")
    return number


def multiplicity(value: Number) -> int:
    """A count of equal items or bins. A whole fraction is welcome, as in N/(t - 1)."""
    if type(value) is int and value >= 0:
        return value
    number = exact(value)
    if number.denominator != 1 or number < 0:
        raise InputError(f"a count must be a whole number, 0 or more, not {written(number)}")
    return number.numerator


def total(terms: Iterable[tuple[Ratio, int]]) -> Fraction:
    """The sum of value * count, reduced once at the end instead of after every term."""
    numerator, denominator = 0, 1
    for (top, bottom), count in terms:
        if denominator % bottom:
            factor = bottom // gcd(denominator, bottom)
            numerator *= factor
            denominator *= factor
        numerator += top * count * (denominator // bottom)
    return Fraction(numerator, denominator)


def scaled_ratios(values: Sequence[Ratio]) -> tuple[Sequence[Rational], int]:
    """The values times a common scale, and that scale: integers, which are fast, where possible."""
    scale = 1
    for denominator in {bottom for _, bottom in values}:
        scale = lcm(scale, denominator)
        if scale.bit_length() > _MAX_SCALE_BITS:
            return [Fraction(*value) for value in values], 1
    return [top * (scale // bottom) for top, bottom in values], scale


def scaled(values: Iterable[Fraction]) -> tuple[Sequence[Rational], int]:
    return scaled_ratios([value.as_integer_ratio() for value in values])


def written(value: Fraction) -> str:
    """The value as people write it, still exact: 0.55 if it is a short decimal, otherwise 1/3."""
    top, bottom = value.as_integer_ratio()
    if bottom == 1 or 10**24 % bottom:
        return str(value)
    whole, decimals = divmod(abs(top) * (10**24 // bottom), 10**24)
    return f"{'-' * (top < 0)}{whole}.{decimals:024}".rstrip("0")
