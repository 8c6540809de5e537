"""Puts a finished report in its folder, in the place of an earlier one and of nothing else."""

import json
import shutil
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from ...model.errors import InputError

FORMAT = "selfishpack report"
VERSION = 1
_MANIFEST = "report.json"
_ENTRIES = (
    _MANIFEST,
    "index.html",
    "errata.html",
    "figures.html",
    "coq.html",
    "assets",
    "claims",
    "certificates",
)


def _holds_a_report(folder: Path) -> bool:
    with suppress(OSError, ValueError, LookupError, TypeError):
        return bool(json.loads((folder / _MANIFEST).read_bytes())["format"] == FORMAT)
    return False


@contextmanager
def drafting(out: Path) -> Iterator[Path]:
    """A folder to write in. What it holds replaces the report in `out` if all goes well."""
    if out.exists() and not out.is_dir():
        raise InputError(f"{out}: a folder is needed, and this is a file")
    if not _holds_a_report(out):
        for name in (name for name in _ENTRIES if (out / name).exists()):
            raise InputError(f"{out / name}: this is not from a report; choose another folder")
    out.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=out, prefix=".draft-") as scratch:
        draft, old = Path(scratch, "new"), Path(scratch, "old")
        old.mkdir()
        draft.mkdir()
        yield draft
        for name in _ENTRIES:
            for source, target in ((out, old), (draft, out)):
                if (source / name).exists():
                    (source / name).rename(target / name)


def write(draft: Path, pages: Iterable[tuple[str, str]], run: Mapping[str, object]) -> None:
    for folder in ("assets", "claims"):
        (draft / folder).mkdir()
    for asset in Path(__file__).with_name("assets").iterdir():
        shutil.copyfile(asset, draft / "assets" / asset.name)
    for name, text in pages:
        (draft / name).write_text(text, "utf-8")
    manifest = {"format": FORMAT, "version": VERSION, **run}
    (draft / _MANIFEST).write_text(json.dumps(manifest, default=str), "utf-8")
