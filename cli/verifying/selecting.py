"""From the words of a command line to a catalogue, a selection of claims and a run."""

import os
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, redirect_stdout
from fractions import Fraction
from pathlib import Path

from ...checks.cache.last_run import LastRun
from ...checks.cache.proofs import ProofCache
from ...checks.claims.claim import ByParts
from ...checks.runs.catalogue import Catalogue, Sources, load
from ...checks.runs.importing import file_of, folder_of, short
from ...checks.runs.running import Progress, Run
from ...checks.runs.workers import Hook
from ...model.deadline import NEVER, Deadline
from ...model.errors import InputError, quoted
from ...model.rationals import exact
from ..plugin.stating import files_of_claims

THEOREMS = "selfishpack.theorems"
RECALLED = "From the last run, since no source has changed. --cold decides the claims again."


def overrides_from(settings: Sequence[str]) -> dict[str, Fraction]:
    overrides = {}
    for setting in settings:
        name, equals, value = (part.strip() for part in setting.partition("="))
        if not (name and equals):
            raise InputError(f"{quoted(setting)} sets no constant; write it as epsilon=1/300")
        if name in overrides:
            raise InputError(f"the constant {quoted(name)} is set twice")
        try:
            overrides[name] = exact(value)
        except InputError as error:
            raise InputError(f"the value of {quoted(name)}: {error}") from None
    return overrides


def select(
    arguments: Sequence[str] = (), settings: Sequence[str] = (), *, narrow: bool = False
) -> tuple[Catalogue, list[str]]:
    """Arguments are files of claims (*.py), folders of such, and ids, which narrow the run.

    Problems in the paper's own modules are left in the catalogue, so that the rest can still run.
    A `narrow` catalogue may lack the claims that the ids do not need.
    """
    paths = [word for word in arguments if is_path(word)]
    patterns = [word for word in arguments if word not in paths]
    files = tuple(dict.fromkeys(file for word in paths for file in _files_in(Path(word).resolve())))
    with redirect_stdout(sys.stderr):
        only = tuple(patterns) if narrow and not files else ()
        catalogue = load(Sources(THEOREMS, files, overrides_from(settings), only), strict=False)
    own = catalogue.in_files(files)
    faulty = {*catalogue.broken, *map(file_of, catalogue.repeated)}
    if not faulty.isdisjoint(files) or catalogue.faults.keys() & own:
        raise InputError("\n".join(catalogue.problems))
    if files and not own:
        raise InputError(f"{', '.join(paths)}: no claim is stated there")
    try:
        return catalogue, catalogue.select(patterns)
    except InputError as error:
        raise InputError("\n".join([str(error), *catalogue.broken.values()])) from None


def is_path(word: str) -> bool:
    """A folder that happens to have the name of an id is meant only if it has Python in it."""
    if word.endswith(".py") or word.startswith((".", os.sep)):
        return True
    return os.path.isdir(word) and next(Path(word).rglob("*.py"), None) is not None  # noqa: PTH112


def _files_in(path: Path) -> list[Path]:
    if not path.is_dir():
        if not path.is_file():
            raise InputError(f"{short(path)}: no such file or folder")
        return [path]
    if not path.is_relative_to(folder_of(THEOREMS)):
        files = files_of_claims(path)
        if folder_of(THEOREMS).is_relative_to(path):
            files += _files_in(folder_of(THEOREMS))
    else:
        files = sorted(path.rglob("*.py"))
    if not files:
        raise InputError(f"{short(path)}: no claim is stated there")
    return files


def require_sound(catalogue: Catalogue) -> None:
    if catalogue.problems:
        raise InputError("\n".join(catalogue.problems))


@contextmanager
def running(
    catalogue: Catalogue,
    *,
    hooks: Sequence[Hook] = (),
    jobs: int | None = None,
    time_limit: float | None = None,
    cold: bool = False,
    recall: bool = False,
    label: str = "Verifying",
) -> Iterator[Run]:
    """A run that uses the cache unless it is `cold`, and shows its progress on a terminal.

    With `recall` it takes the paper's outcomes from the last run, if no source has changed since,
    and says so. That is for commands that display results, and never for a gate.
    """
    deadline = NEVER if time_limit is None else Deadline(time_limit)
    at_hand = last_run(catalogue).outcomes if recall and not cold else {}
    with (
        progress_bar(label) as progress,
        Run(
            catalogue,
            hooks=hooks,
            jobs=jobs,
            deadline=deadline,
            progress=progress,
            cache=ProofCache(cold=cold),
            at_hand={id: at_hand[id] for id in at_hand if catalogue.is_in_package(id)},
        ) as run,
    ):
        yield run
    if run.recalled:
        print(RECALLED, file=sys.stderr)
    keep_outcomes(run)


def last_run(catalogue: Catalogue) -> LastRun:
    return LastRun(folder_of(THEOREMS), catalogue.sources.overrides)


def keep_outcomes(run: Run) -> None:
    """Leave the paper's outcomes for `recall`."""
    catalogue = run.catalogue
    fresh = [
        outcome
        for id, outcome in run.outcomes.items()
        if id not in run.recalled
        and catalogue.is_in_package(id)
        and not isinstance(catalogue[id].method, ByParts)
    ]
    if fresh:
        last_run(catalogue).keep(fresh)


@contextmanager
def progress_bar(label: str) -> Iterator[Progress | None]:
    if not sys.stderr.isatty():
        yield None
        return
    from rich import console, progress

    # Without a thread to refresh it, since workers are forked.
    with progress.Progress(
        label,
        progress.BarColumn(),
        progress.MofNCompleteColumn(),
        progress.TimeElapsedColumn(),
        console=console.Console(stderr=True),
        auto_refresh=False,
        transient=True,
        redirect_stdout=False,
        redirect_stderr=False,
    ) as bar:
        task, drawn = bar.add_task(""), 0.0

        def advance(done: int, total: int) -> None:
            nonlocal drawn
            if time.monotonic() - drawn > 0.1:  # drawing takes longer than many a claim
                bar.update(task, completed=done, total=total, refresh=True)
                drawn = time.monotonic()

        yield advance
