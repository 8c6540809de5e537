"""Writes a proof's steps as a certificate, one term or step to a line."""

import json
from collections.abc import Iterable, Sequence

from ..kernel.replay import Step
from ..kernel.terms import Node
from .reading import EDITION, FORMAT, version_needed

_compact = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode


def file_stem(id: str) -> str:
    """`4.9/5` is filed as `4.9~5`. No id has a tilde, so different ids get different names."""
    return id.replace("/", "~")


def certificate_text(id: str, steps: Sequence[Step]) -> str:
    positions: dict[Node, int] = {}
    terms: list[object] = []

    def position(node: Node) -> int:
        if node not in positions:
            terms.append([node.op, *_data(node), *map(position, node.args)])
            positions[node] = len(terms) - 1
        return positions[node]

    rows = [[step.rule, [*map(position, step.terms)], step.facts, step.data] for step in steps]
    version = version_needed(positions, steps)  # the lowest, which most checkers can read
    about = {"format": FORMAT, "version": version, "edition": EDITION, "claim": id}
    head = json.dumps(about).removesuffix("}")
    return f'{head},\n"terms": [\n{_lines(terms)}\n],\n"steps": [\n{_lines(rows)}\n]}}\n'


def _data(node: Node) -> Sequence[object]:
    if node.op in ("sym", "var"):
        return tuple(node.data)
    return () if node.data is None else (str(node.data),)


def _lines(rows: Iterable[object]) -> str:
    return ",\n".join(map(_compact, rows))
