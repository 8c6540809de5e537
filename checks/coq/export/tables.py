"""Terms as lines of a table, and symbols as numbers."""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from hashlib import sha256

from ...kernel.terms import Node, Symbol

# The proofs of Statement.v know these as 1, 2, 3, … So only ever append, up to FIRST_FREE - 1.
FIXED = (
    "n:>i", "s:i>r", "w:i>r", "bin:i>i", "m:>i", "opt:i>i", "m*:>i",
    "n′:>i", "s′:i>r", "w′:i>r", "bin′:i>i", "m′:>i", "opt′:i>i", "m*′:>i",
    "r:>r", "N:>i", "L:>i", "R:>r", "constant:>r", "first:>i", "partial_sum:i>r", "tail:i>r",
    "i:>i", "j:>i", "T:>i", "start:i>i", "mover:i>i", "target:i>i",
)  # fmt: skip
FIRST_FREE = 64
_SPREAD = 15_000

# The kinds of lines, as `read_line` has them. `sym` and `var` are followed by their real forms.
_KINDS = {
    "num": 0, "sym": 1, "var": 3, "floor": 5, "add": 6, "mul": 7, "inv": 8, "ite": 9, "le": 10,
    "eq": 11, "not": 12, "and": 13, "or": 14, "sum": 15, "fold": 16, "all": 17, "maps": 18,
    "pick": 19,
}  # fmt: skip
_KIND_BITS = 5


def _fixed(text: str) -> Symbol:
    name, _, signature = text.rpartition(":")
    parameters, _, sort = signature.partition(">")
    return Symbol(name, sort, parameters)


class Numbering:
    """Gives different symbols different numbers.

    A number comes from a hash of its symbol, so a new symbol seldom changes that of another.
    """

    def __init__(self, given: Mapping[Symbol, int] | None = None) -> None:
        self._numbers = {_fixed(text): number for number, text in enumerate(FIXED, 1)}
        self._numbers.update(given or {})
        self._taken = set(self._numbers.values())

    def __call__(self, symbol: Symbol) -> int:
        if symbol not in self._numbers:
            number = FIRST_FREE + int.from_bytes(sha256(ascii(symbol).encode()).digest()) % _SPREAD
            while number in self._taken:
                number += 1
            self._numbers[symbol] = number
            self._taken.add(number)
        return self._numbers[symbol]

    def of(self, formulas: Iterable[Node]) -> dict[Symbol, int]:
        symbols = sorted({symbol for formula in formulas for symbol in formula.symbols})
        return {symbol: self(symbol) for symbol in symbols}


def counted(items: Iterable[Sequence[int]]) -> list[int]:
    """A list as `many` reads it: its length, then its items."""
    listed = list(items)
    return [len(listed), *[number for item in listed for number in item]]


class Table:
    """Gives a term its position, from 1 on. A `lam` stands for its body."""

    def __init__(self, numbering: Numbering) -> None:
        self.numbering = numbering
        self._positions: dict[Node, int] = {}
        self._lines: list[list[int]] = []

    def __call__(self, node: Node) -> int:
        if node.op == "lam":
            return self(node.args[0])
        if node not in self._positions:
            self._lines.append(self._line(node))
            self._positions[node] = len(self._positions) + 1
        return self._positions[node]

    def many(self, nodes: Sequence[Node]) -> list[int]:
        return [len(nodes), *map(self, nodes)]

    def pairs(self, pairs: Iterable[Sequence[Node]]) -> list[int]:
        return counted([self(first), self(second)] for first, second in pairs)

    def new_lines(self) -> list[int]:
        """The lines that were added since the last call."""
        lines, self._lines = self._lines, []
        return counted(lines)

    def _line(self, node: Node) -> list[int]:
        kind, args, data = _KINDS[node.op], node.args, []
        if node.op == "num":
            top, bottom = Fraction(node.data).as_integer_ratio()
            data = [int(top < 0), abs(top), bottom]
        elif node.op in ("sym", "var"):
            kind += node.sort != "i"
            data = [self.numbering(node.data) if node.op == "sym" else node.data[0]]
        elif node.op == "pick":  # takes the place of its quantifier; a picked map has an argument
            low, high, body = args[0].args
            kind, args = kind + len(args) - 1, (low, high, *args[1:], body)
        count = len(args) - (kind >= _KINDS["sum"])
        return [kind + (count << _KIND_BITS), *data, *map(self, args)]
