"""A user's own rule for sharing the cost of a bin."""

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from inspect import signature
from typing import Any, TypeAlias

from ..errors import InputError
from ..game import Item
from ..packing import Bin
from ..rationals import Number, exact

CostRule: TypeAlias = (
    Callable[[Item, Bin], Number] | Callable[[Bin], Mapping[Item, Number] | Sequence[Number]]
)
"""What an item pays in a valid bin that holds it; or, of a bin alone, what all its items pay: a
mapping from item to cost, or a list in the order of `bin.items`."""


def _by_item(bin_: Bin, costs: object) -> dict[Item, Fraction]:
    if isinstance(costs, Mapping) and all(item in costs for item, _ in bin_.contents):
        return {item: exact(costs[item]) for item, _ in bin_.contents}
    if not isinstance(costs, list | tuple) or len(costs) != bin_.item_count:
        raise InputError("expected a cost for each item, as a mapping or a list")
    paid: dict[Item, Fraction] = {}
    for item, cost in zip(bin_.items, map(exact, costs), strict=True):
        if paid.setdefault(item, cost) != cost:
            raise InputError("equal items cannot be told apart, so they must pay the same")
    return paid


def costs_under(rule: CostRule | None) -> Callable[[Bin], Mapping[Item, Fraction]]:
    """What the items of a bin pay, by a rule of either form or by the usual one."""
    if not callable(rule) and rule is not None:
        raise InputError("a cost rule is a function of a bin, or of an item and its bin")
    ask: Any = rule or (lambda item, bin_: bin_.cost(item))
    try:
        signature(ask).bind("item", "bin")
        takes_item = True
    except TypeError:
        takes_item = False

    @lru_cache(maxsize=2**16)
    def costs(bin_: Bin) -> Mapping[Item, Fraction]:
        try:
            asked = {x: ask(x, bin_) for x, _ in bin_.contents} if takes_item else ask(bin_)
            return _by_item(bin_, asked)
        except InputError as error:
            raise InputError(f"the cost rule, in the bin {bin_}: {error}") from None

    return costs
