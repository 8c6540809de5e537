"""The condition under which a term divides by no zero, reading connectives from left to right."""

from functools import cache

from ..kernel.arithmetic import polynomial
from ..kernel.axioms import ZERO, implies
from ..kernel.terms import Node, apply, make
from ..language.terms import Term, function_of

TRUE = make("and")


@cache
def _divides(node: Node) -> bool:
    if node.op == "inv" and not node.args[0].loose and list(polynomial(node.args[0])) == [()]:
        return _divides(node.args[0])
    return node.op == "inv" or any(map(_divides, node.args))


@cache
def well_defined(node: Node) -> Node:
    if not _divides(node):
        return TRUE
    args = node.args
    if node.op == "inv":
        return _both(well_defined(args[0]), make("not", make("eq", args[0], ZERO)))
    if node.op == "ite":
        condition, then, otherwise = map(well_defined, args)
        return _both(condition, _given(args[0], then), _given(make("not", args[0]), otherwise))
    if node.op in ("and", "or"):
        result = TRUE
        for arg in reversed(args):
            goes_on = arg if node.op == "and" else make("not", arg)
            result = _both(well_defined(arg), _given(goes_on, result))
        return result
    if node.op not in ("sum", "fold", "all", "maps"):
        return _both(*map(well_defined, args))

    def body(index: Term) -> Term:
        if node.op != "fold":
            return Term(well_defined(apply(args[-1], index.node)))
        # The value so far goes in last: it is itself a recursion that divides.
        step = function_of(
            args[-1].data, lambda i, x: Term(well_defined(apply(args[-1], i.node, x.node)))
        )
        return Term(apply(step.node, index.node, make("fold", args[0], index.node, *args[2:])))

    inside = TRUE
    if _divides(args[-1]) and node.op == "maps":
        each = function_of("m", lambda f: body(function_of("i", f)))
        inside = make("maps", *args[:2], each.node)
    elif _divides(args[-1]):
        inside = make("all", *args[:2], function_of("i", body).node)
    if inside is not TRUE and inside.args[-1].args[0] is TRUE:  # every division there is guarded
        inside = TRUE
    return _both(*map(well_defined, args[:-1]), inside)


def _both(*conditions: Node) -> Node:
    needed = list(dict.fromkeys(c for c in conditions if c is not TRUE))
    return needed[0] if len(needed) == 1 else make("and", *needed)


def _given(premise: Node, condition: Node) -> Node:
    if premise.op == "not" and premise.args[0].op == "le" and premise.args[0].args[1] is ZERO:
        nonzero = make("not", make("eq", *premise.args[0].args))  # x > 0 guards a division by x
        condition = TRUE if condition is nonzero else condition
    return TRUE if condition is TRUE else implies(premise, condition)
