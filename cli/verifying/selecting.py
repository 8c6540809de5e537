"""From the words of a command line to a catalogue, a selection of claims and a run."""

import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, redirect_stdout
from fractions import Fraction
from pathlib import Path

from ...checks.cache.last_run import LastRun
from ...checks.cache.proofs import ProofCache
from ...checks.claims.claim import ByParts
from ...checks.runs.catalogue import Catalogue, Sources, load
from ...checks.runs.importing import folder_of, short
from ...checks.runs.running import Progress, Run
from ...checks.runs.workers import Hook
from ...model.deadline import NEVER, Deadline
from ...model.errors import InputError, quoted
from ...model.rationals import exact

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
    """An argument that ends in .py is a file of claims. The others are ids, which narrow the run.

    Problems in the paper's own modules are left in the catalogue, so that the rest can still run.
    A `narrow` catalogue may lack the claims that the ids do not need.
    """
    files = tuple(Path(word).resolve() for word in arguments if word.endswith(".py"))
    patterns = [word for word in arguments if not word.endswith(".py")]
    for file in files:
        if not file.is_file():
            raise InputError(f"{short(file)}: no such file")
    with redirect_stdout(sys.stderr):
        only = tuple(patterns) if narrow else ()
        catalogue = load(Sources(THEOREMS, files, overrides_from(settings), only), strict=False)
    own = catalogue.in_files(files)
    if catalogue.broken.keys() & files or catalogue.faults.keys() & own:
        raise InputError("\n".join(catalogue.problems))
    if files and not own:
        raise InputError(f"{', '.join(map(short, files))}: no claim is stated there")
    try:
        return catalogue, catalogue.select(patterns)
    except InputError as error:
        raise InputError("\n".join([str(error), *catalogue.broken.values()])) from None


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
        task = bar.add_task("")
        yield lambda done, total: bar.update(task, completed=done, total=total, refresh=True)
