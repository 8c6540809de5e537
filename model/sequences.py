"""The three sequences behind the paper's bounds, indexed from 1. Each ends in x -> x(x - 1) + 1."""

from .errors import InputError


def _term(start: tuple[int, ...], i: int) -> int:
    if i < 1:
        raise InputError(f"the sequences start at index 1, not {i}")
    term = start[min(i, len(start)) - 1]
    for _ in range(i - len(start)):
        term = term * (term - 1) + 1
    return term


def t(i: int) -> int:
    """Sylvester's sequence: 2, 3, 7, 43, 1807, ..."""
    return _term((2,), i)


def tau(i: int) -> int:
    """2, 4, 9, 37, 1333, ...: the recurrence starts at 37."""
    return _term((2, 4, 9, 37), i)


def nu(i: int) -> int:
    """9, 73, 5257, ...

    The 2012 preprint states the recurrence for i >= 2, but needs and uses it from i = 1.
    """
    return _term((9,), i)
