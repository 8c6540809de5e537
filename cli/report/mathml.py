"""Terms as MathML, by the same printer that writes them as text."""

import re
from functools import cache
from html import escape
from string import Formatter

from markupsafe import Markup

from ...checks.kernel.terms import Node
from ...checks.language.printing import Typesetter, as_text, definition
from ..output import plain

# Browsers do not break a formula into lines. So it is cut into several, which wrap like words.
_BREAK = "\n"
_LONGEST_LIMIT = 16  # tokens; a longer condition does not go under its Σ, where it could not wrap


def _whole(markup: str) -> str:
    return f"<mrow>{markup.replace(_BREAK, '')}</mrow>"


@cache
def _signs(text: str, gap: str) -> str:
    """The signs and words between two parts. Spaces in the text become spacing and a `gap`."""
    markup = ""
    for before, token, after in re.findall(r"( ?)([a-z]+|\S)( ?)", text):
        left, right = ("0.27em" if space else "0" for space in (before, after))
        if token.isalpha():
            space = '<mspace width="0.3em"/>'
            markup += f"{space * len(before)}<mtext>{token}</mtext>{space * len(after)}"
        elif token.isdigit():
            markup += f"<mn>{token}</mn>"
        else:
            rigid = ' stretchy="false"' if token in "()[]{}⟨⟩←→↦⇒⇔" else ""
            markup += f'<mo lspace="{left}" rspace="{right}"{rigid}>{escape(token)}</mo>'
        markup += gap * (len(after) or token == "·")
    return markup


class _MathML(Typesetter):
    stacks = True

    def name(self, name: str) -> str:
        if len(name) > 1 and name[-1] == "*":
            return f"<msup>{self.name(name[:-1])}<mo>*</mo></msup>"
        if indexed := re.fullmatch(r"([^\W\d_])(?:([0-9]+)|_([^\W_]|max|min))", name):
            index = f"<mn>{indexed[2]}</mn>" if indexed[2] else self.name(indexed[3])
            return f"<msub>{self.name(indexed[1])}{index}</msub>"
        if primed := re.fullmatch(r"(\w)([′']+)", name):
            primes = "′" * len(primed[2])
            return f"<mrow>{self.name(primed[1])}<mtext>{primes}</mtext></mrow>"
        return f"<mi>{escape(plain(name))}</mi>"

    def digits(self, digits: str) -> str:
        return _BREAK.join(f"<mn>{part}</mn>" for part in re.findall(".{1,28}", digits))

    def fill(self, pattern: str, *parts: str) -> str:
        remaining, gap = iter(parts), "" if "[" in pattern else _BREAK  # an interval stays whole
        return "".join(
            _signs(text, gap) + ("" if field is None else next(remaining))
            for text, field, _, _ in Formatter().parse(pattern)
        )

    def fraction(self, top: str, bottom: str) -> str:
        return f"<mfrac>{_whole(top)}{_whole(bottom)}</mfrac>"

    def power(self, base: str, exponent: int) -> str:
        return f"<msup>{_whole(base)}<mn>{exponent}</mn></msup>"

    def sum(self, scope: str, body: str) -> str:
        if scope.count("</") > 2 * _LONGEST_LIMIT:
            return (
                "<mo>∑</mo>"
                + self.fill("{{{}}}", scope)
                + '<mspace width="0.2em"/>'
                + _BREAK
                + body
            )
        return f"<munder><mo>∑</mo>{_whole(scope)}</munder>{body}"


_SETTER = _MathML()


def _wrapping(markup: str) -> Markup:
    pieces = filter(None, markup.split(_BREAK))
    return Markup("<wbr>".join(f"<math>{piece}</math>" for piece in pieces))


def formula(node: Node) -> Markup:
    return _wrapping(as_text(node, setter=_SETTER))


@cache
def defined(name: str, function: Node) -> Markup:
    return _wrapping(_SETTER.fill("{} ≔ {}", *definition(name, function, _SETTER)))
