"""The arguments that say which game is meant."""

from pathlib import Path
from typing import Annotated, TypeAlias

import typer

from ...model import Game, InputError, Packing, Weights, read_with_notes
from ...model.errors import quoted
from ...model.formats.reading import Format
from ..output import plain, say
from .pictures import plural

DEFAULT_SECONDS = 60.0

FileArgument: TypeAlias = Annotated[
    Path,
    typer.Argument(
        metavar="FILE",
        help="Game JSON, CSV, a list of sizes, or an OR-Library, BPP, CSP or VBP file; - is stdin.",
    ),
]
InstanceOption: TypeAlias = Annotated[
    str | None, typer.Option(metavar="NAME", help="One instance of a file that holds several.")
]
FormatOption: TypeAlias = Annotated[
    Format | None, typer.Option(help="The file's format, if it cannot be told from the content.")
]
CapacityOption: TypeAlias = Annotated[
    str | None, typer.Option(metavar="NUMBER", help="The capacity, if the file states none.")
]
WeightsOption: TypeAlias = Annotated[
    Weights | None, typer.Option(help="Use these weights instead of the file's.")
]
MaxPerBinOption: TypeAlias = Annotated[
    int | None,
    typer.Option(
        metavar="K", min=1, help="A bin may hold at most K items, whatever the file says."
    ),
]
ColumnOption: TypeAlias = Annotated[
    list[str] | None,
    typer.Option(
        metavar="ROLE=NAME",
        help="A table's column for size, weight, count, bin or skip, by its name or its position. "
        "May be repeated.",
    ),
]
SvgOption: TypeAlias = Annotated[
    Path | None, typer.Option(metavar="FILE", help="Also draw the packing in this SVG file.")
]


def _columns(choices: list[str] | None) -> dict[str, list[str]]:
    columns: dict[str, list[str]] = {}
    for choice in choices or ():
        role, _, name = choice.partition("=")
        if not name.strip():
            raise InputError(f"--column takes ROLE=NAME, as in size=length, not {quoted(choice)}")
        columns.setdefault(role.strip().lower(), []).append(name)
    return columns


def load(
    file: Path,
    instance: str | None,
    format: Format | None,
    capacity: str | None,
    weights: Weights | None,
    max_per_bin: int | None,
    column: list[str] | None,
) -> tuple[Game | Packing, dict[str, object]]:
    """The file's game, and keys for the JSON on how it was read, which standard error gets too."""
    found = read_with_notes(
        file,
        instance=instance,
        format=format,
        capacity=capacity,
        weights=weights,
        max_per_bin=max_per_bin,
        columns=_columns(column),
    )
    if found.format == "json":  # There is only one way to read it.
        return found.subject, {}
    notes = found.notes
    say(plain(f"{file}: read {plural(found.subject.item_count, 'item')} as {notes}"), error=True)
    account = {
        "format": found.format,
        "layout": ", ".join(notes.layout),
        "skipped_columns": notes.skipped_columns,
        "skipped_lines": [{"line": n, "text": x} for n, x in sorted(notes.skipped_lines.items())],
    }
    return found.subject, {"reading": account}


def check_outputs(file: Path, *outputs: Path | None) -> None:
    """Refuse, before any work is done, an output that would replace the input or another output."""
    taken = {file.resolve()}
    for output in filter(None, outputs):
        if output.resolve() in taken:
            raise InputError(f"{output}: this would overwrite the input or another output")
        if output.is_dir():
            raise InputError(f"{output}: this is a folder; name a file")
        taken.add(output.resolve())
