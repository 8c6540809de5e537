"""Splits the worst case again and again, by what its tight bins suggest."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

from .argument import Kind, Move, Split
from .oracle import GRID, MILLION, Bin, is_of_kind, size_of
from .repackings import widened
from .weights import Weights, best_weights

CANDIDATES = 4
# A larger crowd gives tiny items less weight, and the kernel more bins to check.
CROWDS = (12, 24)


@dataclass(eq=False)
class Node:
    """A case: the kinds assumed rare on the way to it, and how it was split, if it was."""

    rare: tuple[Kind, ...]
    weights: Weights
    split: Split | None = None
    children: tuple["Node", ...] = ()

    def leaves(self) -> list["Node"]:
        return [leaf for child in self.children for leaf in child.leaves()] or [self]


class Tree:
    def __init__(self) -> None:
        self.lemmas: dict[Kind, Split] = {}  # kinds that are always rare
        self.known: list[Split] = []
        self.root = Node((), best_weights([], CROWDS[0]))

    @property
    def worst(self) -> Node:
        return max(self.root.leaves(), key=lambda leaf: leaf.weights.bound)

    def grow(self) -> bool:
        """Do something about the worst case; False if its tight bins suggest nothing."""
        node = self.worst
        crowd = node.weights.crowd
        tight = sorted(node.weights.tight, key=lambda x: -node.weights.tight[x])
        outdated = False
        for bin_ in tight:
            if any(is_of_kind(bin_, kind) for kind in self.lemmas):
                outdated = True
            elif lemma := widened((bin_.cells,)):
                self.lemmas[lemma.old[0][0]], outdated = lemma, True
        if outdated:
            node.weights = self.weights_for(node.rare, crowd, node.weights)
            return True
        options = [(split, self._children(node, split)) for split in self._splits(tight)]
        if not options and crowd < CROWDS[-1]:
            larger = CROWDS[CROWDS.index(crowd) + 1]
            node.weights = self.weights_for(node.rare, larger, node.weights)
            return True
        if not options:
            return False
        node.split, node.children = max(options, key=lambda option: _promise(node, option[1]))
        self.known.append(node.split)
        return True

    def weights_for(self, rare: tuple[Kind, ...], crowd: int, start: Weights) -> Weights:
        return best_weights([*self.lemmas, *rare], crowd, start)

    def _children(self, node: Node, split: Split) -> tuple[Node, ...]:
        cases = [(*node.rare, kind) for kind, _ in split.limits]
        return tuple(Node(x, self.weights_for(x, node.weights.crowd, node.weights)) for x in cases)

    def _splits(self, tight: list[Bin]) -> list[Split]:
        """Splits each of whose kinds has a tight bin."""
        found = [
            split
            for split in dict.fromkeys(self.known)
            if all(any(is_of_kind(x, kind) for x in tight) for kind, _ in split.limits)
        ][:CANDIDATES]
        found += list(dict.fromkeys(_moves(tight)))[:CANDIDATES]
        for number in (2, 3, 4):
            repackings = (
                widened(tuple(sorted(x.cells for x in some)))
                for some in combinations(tight, number)
            )
            found += [x for _, x in zip(range(CANDIDATES), filter(None, repackings), strict=False)]
            if found:
                break
        return list(dict.fromkeys(found))


def _moves(tight: list[Bin]) -> Iterator[Move]:
    for source in tight:
        for target in tight:
            least, most = source.cells[0], GRID - target.load - 1
            if len(source.cells) <= len(target.cells) and least <= most:
                yield Move(len(source.cells), size_of((least + most) // 2))


def _promise(node: Node, children: tuple[Node, ...]) -> float:
    """The geometric mean of the gains, less for a split into more cases."""
    product = 1.0
    for child in children:
        product *= max(float(node.weights.bound - child.weights.bound) * MILLION, 5)
    return float(product ** (1 / len(children))) / len(children) ** 2
