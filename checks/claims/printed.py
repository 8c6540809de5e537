"""Short forms for the arithmetic that is printed inside proofs."""

import operator
from collections.abc import Mapping, Sequence
from fractions import Fraction

from ..language.terms import And, Q, Term, TermError, Value, term
from .claim import Claim, claim

_RELATIONS = {
    "=": operator.eq,
    "<": operator.lt,
    "≤": operator.le,
    ">": operator.gt,
    "≥": operator.ge,
}


def approximately(x: Value, decimal: str) -> Term:
    """x is positive and gives these digits when it is rounded or cut off."""
    unit = Fraction(1, 10 ** len(decimal.partition(".")[2]))
    return (Q(decimal) - unit / 2 <= x) & (term(x) < Q(decimal) + unit)


def chain(first: Value, *links: Value | str) -> Term:
    """`chain(a, "=", b, "≤", c, "≈", "1.61")`: every link, each between its two neighbours."""
    parts, left = [], term(first)
    for sign, right in zip(links[::2], links[1::2], strict=True):
        if not isinstance(sign, str) or sign not in (*_RELATIONS, "≈"):
            raise TermError(f"a chain needs one of = < ≤ > ≥ ≈ here, not {sign!r}")
        if sign == "≈":  # the chain goes on from the exact value
            parts.append(approximately(left, str(right)))
            continue
        value = Q(right) if isinstance(right, str) else term(right)
        parts.append(_RELATIONS[sign](left, value))
        left = value
    return And(*parts)


def printed_steps(
    statement: str, steps: Mapping[str, Term], given: Sequence[Term] = ()
) -> dict[str, Claim]:
    """The claims `statement/proof/name`, for steps that follow from the hypotheses at once."""
    claims = {}
    for name, step in steps.items():
        hypotheses, conclusion = list(given), step
        while conclusion.node.hint == "⇒":  # as a hypothesis, a premise must be shown satisfiable
            denied, rest = conclusion.node.args
            hypotheses, conclusion = [*hypotheses, Term(denied.args[0])], Term(rest)
        words = f"A calculation printed with {statement}: {name.replace('-', ' ')}."
        claims[name] = claim(f"{statement}/proof/{name}", words, given=hypotheses, then=conclusion)
    return claims
