"""The lines of a text file: which of them hold data, and an account of the others."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TypeAlias

from ..errors import InputError, quoted
from .numbers import fits_as_size

Line: TypeAlias = tuple[int, str]
"""A line or a cell, after the number of its line."""

# The space tells a comment from a spreadsheet's #DIV/0! and from a bin called #1.
COMMENT = re.compile(r"(^|\s)#+(\s.*|$)")

_WORD = re.compile(r"[^\W\d_]{2}")
_MISSING_VALUE = re.compile(r"#\S*[!?]|\W*(nan?|n/a|inf(inity)?|null|none)\W*($|[\d,;])")
_PART_OF_ONE = re.compile(r"(?<!\d)0[.,]\d|(?<![\d/])\d+/\d+(?![\d/])")
_NUMBERED = re.compile(
    r"instance|problem|example|exercise|test|case|game|run|set|batch|order|job|project|list|week|"
    r"page|sheet|version|seed|n|no|nr|number|items|capacity|v|rev|"
    r"on|at|of|in|by|to|for|from|with|between|and|than"
)
"""In a title, the number after one of these words is not an item."""
_NAME_WORDS = 3


@dataclass
class Notes:
    """How a file was read, and what in it was not used."""

    layout: list[str] = field(default_factory=list)
    skipped_columns: list[str] = field(default_factory=list)
    skipped_lines: dict[int, str] = field(default_factory=dict)

    def skip(self, lines: Sequence[Line]) -> None:
        self.skipped_lines.update((number, line.strip()) for number, line in lines)

    def __str__(self) -> str:
        lines = [f"line {n} ({quoted(text)})" for n, text in sorted(self.skipped_lines.items())]
        columns = [f"column {quoted(name)}" for name in self.skipped_columns]
        skipped = [*_few(columns, "columns"), *_few(lines, "lines")]
        return ", ".join(self.layout) + f"; skipped {', '.join(skipped)}" * bool(skipped)


def _few(entries: list[str], what: str, most: int = 4) -> list[str]:
    if len(entries) <= most + 1:
        return entries
    return [*entries[:most], f"{len(entries) - most} more {what}"]


def is_comment(line: str) -> bool:
    return "#" in line and COMMENT.match(line.lstrip()) is not None


def is_blank(line: str) -> bool:
    return not line.strip(' \t,;|"\xa0')


def lines_of(text: str, notes: Notes) -> list[Line]:
    """Without comments, and without rows that hold nothing but separators."""
    lines = [entry for entry in enumerate(text.split("\n"), 1) if not is_blank(entry[1])]
    if "#" not in text:
        return lines
    notes.skip([x for x in lines if is_comment(x[1]) and re.search(r"\d", x[1])])
    return [entry for entry in lines if not is_comment(entry[1])]


def is_title(line: str) -> bool:
    """Words, and nothing that may be a mistyped size: to skip that would lose an item."""
    line = line[:1000].strip(" \t\"'").lower()
    if re.match(r"[+.-]*\d", line) and not re.match(r"(19|20)\d\d\S* +\w{3}", line):
        return False
    return bool(_WORD.search(line)) and not (
        _MISSING_VALUE.match(line) or _PART_OF_ONE.search(line)
    )


def check_title(title: Line, capacity: Fraction) -> None:
    """Refuse a title that may as well be an item with its name, such as `Leg 700`."""
    number, text = title
    words = re.findall(r'\d+(?::\d\d)+|[^\s,;:=|"#()]+', text[:1000].lower())
    is_short = sum(not word[0].isdigit() for word in words) <= _NAME_WORDS
    for before, word, after in zip(["", *words], words, [*words[1:], ""], strict=False):
        size = word.removesuffix("mm").removesuffix("cm")
        if _NUMBERED.fullmatch(before.rstrip(".")) or after in ("items", "sizes", "bins"):
            continue
        if before in ("size", "length", "width") and size == str(capacity):
            continue
        # A named item is a few words with a number, or any words and then a number.
        if (is_short or not after) and fits_as_size(size, capacity):
            raise InputError(
                f"line {number}: {quoted(text.strip())} is ambiguous: it may be a title, or a name "
                f'and the size {size}. Put "# " before a title; for named items, add the header '
                '"name size" and give every row a name'
            )
