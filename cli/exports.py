"""Rows of text as a table for the terminal, Markdown or LaTeX. Text never turns into markup."""

import re
import unicodedata
from collections.abc import Sequence
from itertools import groupby

from .output import plain

Rows = Sequence[Sequence[str]]


def as_table(rows: Rows, form: str, *, wordy: bool = False) -> str:
    """The first row is the heading. In LaTeX, `wordy` rows are paragraphs, which can break."""
    if form == "latex":
        return _as_paragraphs(rows) if wordy else _as_tabular(rows)
    return _as_markdown(rows) if form == "markdown" else _as_columns(rows)


def _as_columns(rows: Rows) -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


def _as_markdown(rows: Rows) -> str:
    def line(row: Sequence[str]) -> str:
        cells = (re.sub(r"([\\`*_\[\]<>|&~$])", r"\\\1", plain(cell)) for cell in row)
        return f"| {' | '.join(cells)} |"

    return "\n".join([line(rows[0]), "|---" * len(rows[0]) + "|", *map(line, rows[1:])])


def _as_tabular(rows: Rows) -> str:
    heading, *body = ["{}" + " & ".join(map(_latex, row)) + r" \\" for row in rows]
    begin = r"\noindent{\scriptsize\tabcolsep=2pt\begin{tabular}{" + "l" * len(rows[0]) + "}"
    return "\n".join([begin, r"\hline", heading, r"\hline", *body, r"\hline", r"\end{tabular}}"])


def _as_paragraphs(rows: Rows) -> str:
    (_, *labels), *body = rows
    lines = []
    for name, *cells in body:
        lines += ["", rf"\medskip\noindent\textbf{{{_latex(name)}}}\par\nopagebreak"]
        lines += [
            rf"\noindent\emph{{{_latex(label.capitalize())}:}} {_latex(cell)}\par"
            for label, cell in zip(labels, cells, strict=True)
            if cell
        ]
    return "\n".join([r"{\raggedright", *lines, "}"])


def _greek(letter: str) -> str:
    return "\\" + unicodedata.name(letter).split()[-1]


_TEXT = {
    **{sign: "\\" + sign for sign in "#$%&_"},
    "^": r"\^{}", "/": r"/\allowbreak{}", "…": r"\ldots{}", "–": "--", "—": "---",
    "“": "``", "”": "''", "‘": "`", "’": "'", '"': "''",
}  # fmt: skip
_MATH = {
    "<": "<", ">": ">", "|": "|", "{": r"\{", "}": r"\}", "\\": r"\backslash", "~": r"\sim",
    "≤": r"\le", "≥": r"\ge", "≠": r"\ne", "≈": r"\approx", "−": "-", "·": r"\cdot",
    "×": r"\times", "∞": r"\infty", "′": "'", "″": "''", "ℓ": r"\ell", "∈": r"\in",
    "∉": r"\notin", "∑": r"\sum", "∏": r"\prod", "√": r"\surd", "→": r"\to", "←": r"\gets",
    "⇒": r"\Rightarrow", "⇔": r"\Leftrightarrow", "∧": r"\wedge", "∨": r"\vee", "¬": r"\neg",
    "∀": r"\forall", "∃": r"\exists", "⌊": r"\lfloor", "⌋": r"\rfloor", "⌈": r"\lceil",
    "⌉": r"\rceil", "∪": r"\cup", "∩": r"\cap", "⊆": r"\subseteq", "∅": r"\emptyset",
    "±": r"\pm", "ε": r"\varepsilon", "λ": r"\lambda", "Λ": r"\Lambda", "⟨": r"\langle",
    "⟩": r"\rangle", "⋯": r"\cdots", "⁄": "/", "≡": r"\equiv", "∖": r"\setminus",
    **{letter: _greek(letter).lower() for letter in "αβγδζηθικμνξπρστυφχψω"},
    **{letter: _greek(letter).title() for letter in "ΓΔΘΞΠΣΦΨΩ"},
}  # fmt: skip
_ACCENTS = {
    "\u0300": "`",
    "\u0301": "'",
    "\u0302": "^",
    "\u0303": "~",
    "\u0304": "=",
    "\u0308": '"',
}


def _script(character: str) -> str:
    form = unicodedata.decomposition(character)
    return "_" if form.startswith("<sub>") else "^" if form.startswith("<super>") else ""


def _latex(text: str) -> str:
    pieces = []
    for script, run in groupby(plain(text), _script):
        if script:
            index = _latex(unicodedata.normalize("NFKC", "".join(run)))
            pieces.append(rf"\text{'sub' if script == '_' else 'super'}script{{{index}}}")
        else:
            pieces += map(_character, run)
    return "".join(pieces)


def _character(character: str) -> str:
    if character in _MATH:
        return rf"\({_MATH[character]}\)"
    if character in _TEXT or character.isascii():
        return _TEXT.get(character, character)
    plainer = unicodedata.normalize("NFKD", character)
    if plainer[1:] in _ACCENTS and plainer[0].isascii():
        return rf"\{_ACCENTS[plainer[1]]}{{{plainer[0]}}}"
    return _latex(plainer) if plainer != character else f"[U+{ord(character):04X}]"
