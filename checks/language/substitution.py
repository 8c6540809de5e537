"""Terms in place of symbols."""

from collections.abc import Mapping
from typing import Any

from ..kernel.terms import Node, Rejected, Symbol, expand, substitute
from .terms import Term, TermError, Value, function_of, symbol_of, term

Substitution = Mapping[Any, Any]  # from variables and functions to terms and Python functions


def as_nodes(values: Substitution, wanted: frozenset[Symbol] | None = None) -> dict[Symbol, Node]:
    """The values of the wanted symbols, or of all, as the kernel's substitution takes them."""
    nodes = {}
    for key, value in values.items():
        symbol = symbol_of(key)
        if wanted is not None and symbol not in wanted:
            continue
        if isinstance(value, Node):  # as in `Example.as_terms`
            nodes[symbol] = value
        elif bool(symbol.parameters) != callable(value):
            kind = "a function, such as lambda i: …" if symbol.parameters else "a term"
            raise TermError(f"the value for {symbol.name} must be {kind}")
        else:
            given = function_of(symbol.parameters, value) if symbol.parameters else term(value)
            nodes[symbol] = given.node
    return nodes


def substituted(formula: Value, values: Substitution) -> Term:
    """The term with terms for its variables and Python functions for its functions, all at once."""
    node = term(formula).node
    try:
        return Term(substitute(node, as_nodes(values, node.symbols)))
    except Rejected as error:
        raise TermError(str(error)) from None


def composed(first: Substitution, then: Substitution) -> dict[Any, Any]:
    """Two substitutions in one."""

    def value(x: Any) -> Any:
        if callable(x):
            return lambda *at: substituted(x(*at), then)
        return substituted(x, then)

    return {**then, **{key: value(x) for key, x in first.items()}}


def written_out(value: Value) -> Term:
    """The same term with every definition replaced by its body."""
    return Term(expand(term(value).node))
