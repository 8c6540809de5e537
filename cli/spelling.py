"""Mathematics for a console that lacks its signs: ≥ is written >=, and ρ is written rho."""

import codecs
import unicodedata

SPELLED_OUT = "selfishpack-spelled-out"  # for `errors=`, wherever text is encoded
_SIGNS = {
    "≤": "<=", "≥": ">=", "≠": "!=", "≈": "~=", "−": "-", "·": "*", "×": "x", "…": "...",
    "⇒": "=>", "⇔": "<=>", "→": "->", "↦": "|->", "¬": "not ", "∧": "and", "∨": "or",
    "∀": "for all ", "∃": "exists ", "∈": "in", "∉": "not in", "∞": "inf", "Σ": "sum",
    "⌊": "floor(", "⌋": ")", "⌈": "ceil(", "⌉": ")", "√": "sqrt", "′": "'", "’": "'", "½": "1/2",
}  # fmt: skip


def _raised(sign: str) -> str:
    """The mark that brings in an exponent or an index, if the sign is part of one."""
    return {"<super>": "^", "<sub>": "_"}.get(unicodedata.decomposition(sign).split(" ")[0], "")


def _spell(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    text, at = error.object, error.start
    sign, name = text[at], unicodedata.name(text[at], "").split()
    if sign in _SIGNS:
        spelled = _SIGNS[sign]
    elif mark := _raised(sign):
        plain = unicodedata.normalize("NFKC", sign)
        spelled = ("" if at and _raised(text[at - 1]) == mark else mark) + _SIGNS.get(plain, plain)
    elif name[:1] == ["GREEK"] and len(name) == 4:
        spelled = name[3].lower() if sign.islower() else name[3].title()
    else:
        spelled = sign
    return spelled.encode("ascii", "backslashreplace").decode(), at + 1


codecs.register_error(SPELLED_OUT, _spell)
