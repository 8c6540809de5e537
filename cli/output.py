"""What all commands share: exit statuses, `--json`, safe printing and safe writing."""

import json
import os
import sys
from collections.abc import Mapping
from enum import IntEnum
from fractions import Fraction
from pathlib import Path
from typing import Annotated, TypeAlias

import typer

from ..model.errors import InputError


class Status(IntEnum):
    """Exit statuses. A command ends with `raise typer.Exit(Status.FAILED)`, or by returning."""

    DONE = 0
    FAILED = 1
    BAD_INPUT = 2
    UNDECIDED = 3
    INTERRUPTED = 130
    BROKEN_PIPE = 141


JsonOption: TypeAlias = Annotated[
    bool, typer.Option("--json", help="Print one JSON object and nothing else.")
]
TimeLimitOption: TypeAlias = Annotated[
    float | None,
    typer.Option(
        "--time-limit",
        metavar="SECONDS",
        min=0,
        help="Stop after this long, report what is known, and exit with status 3.",
    ),
]


class JsonOutput:
    """Whether this run has begun its one JSON object, so that an error adds no second one."""

    begun = False


def _rational(value: object) -> str:
    if isinstance(value, Fraction | Path):
        return str(value)
    raise TypeError(f"{type(value).__name__} has no JSON form")


def print_json(document: Mapping[str, object]) -> None:
    """Print the command's one JSON object. Fractions become strings such as "17/10"."""
    text = json.dumps(document, default=_rational, allow_nan=False)
    JsonOutput.begun = True
    for start in range(0, len(text), 2**20):  # In pieces, so that a huge text is not copied whole.
        sys.stdout.write(text[start : start + 2**20])
    print()


def plain(text: object) -> str:
    """Users' text as one harmless line: control and direction characters are shown as escapes.

    With Rich, also wrap the result in `rich.text.Text`, so that brackets are not read as markup.
    """
    line = str(text)
    if line.isprintable():
        return line
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in line)


def say(text: str = "", *, error: bool = False) -> None:
    """Print lines as they are, with no markup and no control character but the line break."""
    print("\n".join(map(plain, text.split("\n"))), file=sys.stderr if error else sys.stdout)


def write_file(path: Path, content: str | bytes) -> None:
    """Write the whole file or leave the old one untouched. Missing folders are made."""
    data = content.encode() if isinstance(content, str) else content
    try:
        if path.exists() and not path.is_file():
            path.write_bytes(data)  # A pipe or a device must not be replaced by a file.
            return
        target = path.resolve()
        target.parent.mkdir(parents=True, exist_ok=True)
        draft = target.with_name(f".selfishpack-{os.urandom(6).hex()}.tmp")
        try:
            draft.write_bytes(data)
            if target.exists():
                draft.chmod(target.stat().st_mode)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"{path}: cannot write: {error.strerror}") from None
