"""Bins as lines of text."""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import TypeVar

from ...model import Bin, Item, Packing, with_epsilon
from ...model.drawing import item_text, short
from ..output import plain

MAX_LINES = 40
DIGITS = 26
"""Longer numbers are shown rounded, and marked so. JSON always has them in full."""

_BAR = 24
_MAX_PER_LINE = 14

_Row = TypeVar("_Row")


def plural(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"


def cost_text(cost: Fraction) -> str:
    is_short = cost.denominator < 10 ** (DIGITS // 2)
    return str(cost) if is_short else short(cost, DIGITS)


def name(packing: Packing, item: Item, count: int = 1) -> str:
    return item_text(packing, item, count, DIGITS)


def bin_name(packing: Packing, place: int) -> str:
    return f"bin {plain(packing.label(place)[:24])}"


def summary(packing: Packing) -> str:
    capacity = f", capacity {short(packing.capacity, DIGITS)}" * (packing.capacity != 1)
    counts = f"{plural(packing.item_count, 'item')} in {plural(packing.bin_count, 'bin')}"
    limit = f", at most {plural(packing.max_per_bin, 'item')} a bin" if packing.max_per_bin else ""
    return f"{counts}, {packing.weights} weights{capacity}{limit}"


def some(rows: Sequence[_Row], line: Callable[[_Row], str], most: int = MAX_LINES) -> list[str]:
    """A line for each row, but no endless list."""
    more = [f"... and {len(rows) - most} more (--json has them all)"] * (len(rows) > most)
    return [*map(line, rows[:most]), *more]


def _bar(bin_: Bin) -> str:
    """Neighbouring items alternate between # and =, and free space is dots."""
    bar, load, drawn = "", Fraction(0), 0
    for item, count in bin_.contents[: 4 * _BAR]:
        for copies in [1] * count if count <= _BAR else [count]:
            load += item.size * copies
            if width := round(load * _BAR) - len(bar):
                bar += "#="[drawn % 2] * width
                drawn += 1
    return f"|{bar.ljust(round(bin_.load * _BAR), '#').ljust(_BAR, '.')}|"


def picture(
    packing: Packing,
    places: Sequence[int] | None = None,
    *,
    costs: bool = False,
    new: bool = False,
    epsilon: bool = False,
) -> list[str]:
    """A line for each of these groups of bins, or for all. `new` bins have no number yet.

    With `epsilon`, long sizes are shown as 1/3 + 2ε if they can be, and a last line gives ε.
    """
    near = with_epsilon(x.size * packing.capacity for x in packing.game.counts) if epsilon else None
    places = range(len(packing.groups)) if places is None else places

    def title(place: int) -> str:
        copies = packing.groups[place][1]
        return ("new" if new else bin_name(packing, place)) + f" (× {copies})" * (copies > 1)

    def line(place: int) -> str:
        bin_, _ = packing.groups[place]

        def entry(run: tuple[Item, int]) -> str:
            item, count = run
            verb = "pays" if count == 1 else "each pay"
            size = near.texts.get(item.size * packing.capacity) if near else None
            text = item_text(packing, item, count, DIGITS, size)
            return text + f" {verb} {cost_text(bin_.cost(item))}" * costs

        items = ", ".join(some(bin_.contents, entry, _MAX_PER_LINE))
        return f"{title(place):<{width}}  {_bar(bin_)}  {items}"

    width = max([len("bin 1"), *(len(title(place)) for place in places[:MAX_LINES])])
    return some(places, line) + ([f"where ε = {near.epsilon}"] if near else [])


def indented(lines: Iterable[str]) -> list[str]:
    return [f"  {line}" for line in lines]


def trust_lines(what: str, trusts: Sequence[str]) -> list[str]:
    """A line that names whose word a result rests on, if it is anyone's."""
    names = " and ".join(filter(None, (", ".join(trusts[:-1]), *trusts[-1:])))
    return [f"{what} trusts {names}: there is no certificate."] * bool(trusts)


def trusts_json(trusts: Sequence[str]) -> dict[str, object]:
    return {"trusts": trusts} if trusts else {}
