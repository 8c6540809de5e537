"""The arguments that say which game is meant."""

from pathlib import Path
from typing import Annotated, TypeAlias

import typer

from ...model import InputError, Weights
from ...model.formats.reading import Format

DEFAULT_SECONDS = 60.0

FileArgument: TypeAlias = Annotated[
    Path,
    typer.Argument(
        metavar="FILE",
        help="Game JSON, CSV, a list of sizes, or an OR-Library, BPP or CSP file; - reads stdin.",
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
SvgOption: TypeAlias = Annotated[
    Path | None, typer.Option(metavar="FILE", help="Also draw the packing in this SVG file.")
]


def check_outputs(file: Path, *outputs: Path | None) -> None:
    """Refuse, before any work is done, an output that would replace the input or another output."""
    taken = {file.resolve()}
    for output in filter(None, outputs):
        if output.resolve() in taken:
            raise InputError(f"{output}: this would overwrite the input or another output")
        if output.is_dir():
            raise InputError(f"{output}: this is a folder; name a file")
        taken.add(output.resolve())
