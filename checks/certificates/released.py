"""What an earlier release stated, so that its certificates can still be rechecked.

The table was made once from that release, and is as trusted as the statements that it holds.
tests/released/make_statements.py shows how.
"""

import json
import lzma
from collections.abc import Mapping
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

from ...model.formats.variants import Variant
from ..kernel.terms import Node, expand, make, number, substitute
from ..language.printing import subterms
from ..language.terms import Function, If, Term
from .reading import term_of

NAME = "released.json.xz"


class Statement(NamedTuple):
    """What a certificate must yield, with its definitions written out."""

    formula: Node
    is_denial: bool = False  # of a false claim, so that it is no premise
    evidence: str = ""  # that there is, short of a certificate


class Released:
    """Its constants are symbols named `=name`, so that `--set` reaches them."""

    def __init__(self, file: Path, overrides: Mapping[str, Fraction]) -> None:
        table = json.loads(lzma.decompress(file.read_bytes()))
        self.release: str = table["release"]
        self._claims, self._rows = table["claims"], table["terms"]
        self._constants = {name: Fraction(x) for name, x in table["constants"].items()}
        self._constants |= overrides
        self._terms: dict[int, Node] = {}

    def __contains__(self, id: str) -> bool:
        return id in self._claims and not id.startswith("variant")  # those are patterns

    def _term(self, position: int) -> Node:
        if position not in self._terms:
            self._terms[position] = term_of(self._rows[position], lambda at: map(self._term, at))
        return self._terms[position]

    def statement(self, id: str, constants: Mapping[str, Fraction] | None = None) -> Statement:
        position, evidence = self._claims[id]
        formula, values = self._term(position), constants or self._constants
        chosen = {s: number(values[s.name[1:]]) for s in formula.symbols if s.name[0] == "="}
        return Statement(substitute(formula, chosen), evidence == "false", evidence)

    def variant_theorem(self, variant: Variant, classes: Node) -> tuple[Statement, str] | None:
        """The theorem that `check` stated for a saved variant, and its words.

        None unless the folder's lemma on `classes` is about the variant's own weights.
        """
        crowd = variant.proof[0] if variant.proof else None
        if crowd is None or (variant.sharing, variant.equilibrium) != ("unit", "nash"):
            return None
        bound, largest, limit = variant.bound, variant.max_size, variant.max_items
        used = [piece for low, piece in variant.weights.intervals() if low < largest]
        lines = [(piece.slope, piece.intercept) for piece in used]
        used = [
            piece for at, piece in enumerate(used) if lines[at : at + 1] != lines[at + 1 : at + 2]
        ]
        size = Function("s", int, returns=Fraction)(Term(make("var", data=(0, "i"))))
        weight = used[-1].slope * size + used[-1].intercept
        for piece in reversed(used[:-1]):
            weight = If(size > piece.up_to, weight, piece.slope * size + piece.intercept)
        if expand(weight.node) not in subterms([classes]):
            return None
        # Up to `crowd` bins are exceptions, and each may weigh as little as the floor.
        ratios = [Fraction(0), used[0].slope]
        for below, piece in zip(used, used[1:], strict=False):
            ratios += [piece(x) / x for x in (below.up_to, min(piece.up_to, largest))]
        floor = min(ratios) + (limit or 0) * min(used[0].intercept, Fraction(0))
        constant = crowd * (1 - floor)
        values = {"bound": bound, "constant": constant}
        values |= {"max_size": largest, "max_items": Fraction(limit or 0)}
        name = "variant" + " max_size" * (largest < 1) + " max_items" * bool(limit)
        words = (
            "With unit weights"
            + f", sizes of at most {largest}" * (largest < 1)
            + f", an item limit of {limit} per bin" * bool(limit)
            + ", every Nash equilibrium has at most "
            + (f"{bound}" if bound.denominator == 1 else f"({bound})")
            + f"·OPT + {constant} bins."
        )
        return self.statement(name, values), words
