"""A quantified map means something only on its domain, so a statement must read it only there."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from itertools import count

from ..kernel.axioms import INDEX, ZERO, within
from ..kernel.terms import Node, Symbol, apply, expand, make, substitute
from ..language.printing import as_text
from ..language.terms import Term
from ..proving.automation import Stuck
from ..proving.proof import Proof
from .schemas import Schema

Known = tuple[Node, ...]


def check_domains(shown: Schema) -> None:
    """Raises Stuck unless each read is shown to be in the domain, given what stands before it."""
    parts = [expand(substitute(part.node, shown.where)) for part in (*shown.given, shown.then)]
    plain = tuple(part for part in parts[:-1] if not _has_maps(part))
    for position, part in enumerate(parts):
        known = (*plain, *filter(_has_maps, parts[:position]))
        for context, index, size in _reads(part):
            if within(index, ZERO, size) in context:
                continue
            goal, everything = within(index, ZERO, size), known + context
            # The quickest way first: the others draw instances of every quantified fact.
            if not (
                _follows(goal, tuple(filter(_is_comparison, everything)), quickly=True)
                or _follows(goal, tuple(filter(_is_range, context)))
                or _follows(goal, everything)
            ):
                raise Stuck(
                    f"a quantified map on [0, {as_text(size):.100}) is read at "
                    f"{as_text(index):.200}, which could not be shown to lie in that domain"
                )


@cache
def _has_maps(node: Node) -> bool:
    return node.op == "maps" or any(map(_has_maps, node.args))


@cache
def _is_comparison(node: Node) -> bool:
    """Of small terms; or several such."""
    if node.op in ("and", "not"):
        return all(map(_is_comparison, node.args))
    return node.op in ("le", "eq") and node.depth < 5


def _is_range(node: Node) -> bool:
    """Of an index, or of the values of a map."""
    return _is_comparison(node.args[2].args[0] if node.op == "all" else node)


@cache
def _follows(goal: Node, known: Known, quickly: bool = False) -> bool:
    proof = Proof([*map(Term, known)], Term(goal))
    try:
        (proof.combine if quickly else proof.have)(Term(goal))
    except Stuck:
        return False
    return True


@cache
def _reads(formula: Node) -> Sequence[tuple[Known, Node, Node]]:
    """Each index at which a map is read: what is known there, the index, and the map's size."""
    return list(dict.fromkeys(_Walk().reads(formula, (), {})))


class _Walk:
    def __init__(self) -> None:
        self._seen: set[tuple[Node, Known]] = set()

    def reads(
        self, node: Node, known: Known, sizes: Mapping[Symbol, Node]
    ) -> Iterator[tuple[Known, Node, Node]]:
        if (node, known) in self._seen or not (_has_maps(node) or node.symbols & sizes.keys()):
            return
        self._seen.add((node, known))
        op, args = node.op, node.args
        if op == "sym" and node.data in sizes:
            yield known, args[0], sizes[node.data]
        if op == "pick" and args[1:]:
            yield known, args[1], args[0].args[0]
        if op == "ite":
            conditions = [(), (args[0],), (make("not", args[0]),)]
        elif op in ("and", "or"):
            goes_on = [arg if op == "and" else _denied(arg) for arg in args]
            conditions = [tuple(goes_on[:at]) for at in range(len(args))]
        else:
            conditions = [()] * len(args)
        for arg, more in zip(args, conditions, strict=True):
            if arg.op != "lam":
                yield from self.reads(arg, known + more, sizes)
            elif op == "maps":
                table = _fresh("h", "i", "i", node, known)
                entry = make("sym", INDEX, data=table)
                in_range = make("lam", within(entry, ZERO, args[1]), data="i")
                body = apply(arg, make("lam", entry, data="i"))
                inside = (*known, make("all", ZERO, args[0], in_range))
                yield from self.reads(body, inside, {**sizes, table: args[0]})
            else:  # a loop over an index, and for a recursion its value so far
                index = make("sym", data=_fresh("i", "i", "", node, known))
                so_far = [make("fold", args[0], index, *args[2:])] if op == "fold" else []
                opaque = [make("sym", data=_fresh("t", x.sort, "", node, known)) for x in so_far]
                inside = (
                    *known,
                    within(index, *args[:2]),
                    *[make("eq", *pair) for pair in zip(opaque, so_far, strict=True)],
                )
                yield from self.reads(apply(arg, index, *opaque), inside, sizes)


def _denied(formula: Node) -> Node:
    return formula.args[0] if formula.op == "not" else make("not", formula)


def _fresh(letter: str, sort: str, parameters: str, node: Node, known: Known) -> Symbol:
    """A symbol for a bound variable. The statement's own have no such brackets."""
    taken = {symbol.name for each in (node, *known) for symbol in each.symbols}
    names = (f"⟨{letter}{number or ''}⟩" for number in count())
    return Symbol(next(name for name in names if name not in taken), sort, parameters)
