"""TOML with exact numbers, and with limits that keep reading quick."""

import re
import tomllib
from typing import Any

from ..errors import InputError

MAX_CHARACTERS = 100_000
MAX_KEY_PARTS = 16
"""The time and memory that tomllib takes grow with the square of the parts of a dotted key."""

_TEXT_OR_COMMENT = re.compile(
    r'"""(?:[^\\]|\\.?)*?(?:"{3,5}|\Z)'
    r"|'''.*?(?:'{3,5}|\Z)"
    r'|"(?:[^"\\\n]|\\[^\n])*"?'
    r"|'[^'\n]*'?"
    r"|#[^\n]*",
    re.DOTALL,
)


def _check_keys(text: str) -> None:
    bare = _TEXT_OR_COMMENT.sub(lambda found: "\n" * found[0].count("\n"), text)
    for number, line in enumerate(bare.split("\n"), 1):
        if any(piece.count(".") >= MAX_KEY_PARTS for piece in re.split("[=,]", line)):
            raise InputError(
                f"line {number}: a dotted key has more than the limit of {MAX_KEY_PARTS} parts"
            )


def parse_toml(text: str) -> dict[str, Any]:
    if len(text) > MAX_CHARACTERS:
        raise InputError(f"the file is longer than the limit of {MAX_CHARACTERS} characters")
    _check_keys(text)
    try:
        # Decimals stay text, so that none passes through a float.
        return tomllib.loads(text, parse_float=lambda digits: digits.replace("_", ""))
    except tomllib.TOMLDecodeError as error:
        hint = '; put a fraction in quotes, as in "1/3"' * bool(re.search(r"=\s*-?\d+\s*/", text))
        raise InputError(f"not valid TOML: {error}{hint}") from None
    except (RecursionError, ValueError):
        raise InputError("not valid TOML: nested too deeply, or a number is too long") from None
