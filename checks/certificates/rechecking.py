"""Replays certificates against the statements of the claims, on all cores.

A file names its claim and its premises by id. What those say is never taken from the file.
"""

import re
import signal
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from functools import cached_property, partial
from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from typing import NamedTuple

from ...model.errors import InputError
from ..claims.claim import ByParts, ByProof, Claim, is_part
from ..garbage import uncollected
from ..kernel.replay import replay
from ..kernel.terms import Node, Rejected, require
from ..limits import OverLimit, allow_long_numbers, dying_after, limited
from ..pool import Pool, WorkerDied, available_cores, can_fork
from .reading import Certificate, read
from .released import Statement
from .statements import Statements

# Terms are never freed, so a worker gives way to a new one when it has grown by this much.
WORKER_GROWTH = 250_000_000


class Shown(NamedTuple):
    """The claim follows from the premises. All are names, as `Statements` gives them."""

    claim: str
    premises: tuple[str, ...]


@dataclass
class Recheck:
    accepted: dict[Path, str] = field(default_factory=dict)  # with the claim's name
    rejected: dict[Path, str] = field(default_factory=dict)  # with the reason
    premises: dict[str, list[str]] = field(default_factory=dict)  # of each accepted claim

    @property
    def assumed(self) -> list[str]:
        """The premises for which no certificate was accepted."""
        used = dict.fromkeys(id for premises in self.premises.values() for id in premises)
        return [id for id in used if id not in self.premises]

    @cached_property
    def unconditional(self) -> list[str]:
        """The accepted claims that rest on nothing assumed, at any depth."""
        shown: dict[str, None] = {}
        for id in TopologicalSorter(self.premises).static_order():
            if id in self.premises and all(premise in shown for premise in self.premises[id]):
                shown[id] = None
        return list(shown)


def certificate_files(path: Path) -> list[Path]:
    """The file itself, or the .json files in a folder and below it."""
    if not path.exists():
        raise InputError(f"{path}: no such file or folder")
    if not path.is_dir():
        return [path]
    files = sorted(file for file in path.rglob("*.json") if not file.is_dir())
    if not files:
        raise InputError(
            f"{path}: no certificates (*.json) here; `verify --certificates` writes them"
        )
    return files


def shown_by(certificate: Certificate, statements: Statements) -> Shown:
    """Raises Rejected unless the certificate derives its claim from its premises."""
    if certificate.edition == 1 and statements.released:
        try:
            return _shown(certificate, partial(statements.named, as_released=True))
        except Rejected:  # it may have been written by hand, for today's statements
            with suppress(Rejected):
                return _shown(certificate, partial(statements.named, as_released=False))
            raise
    return _shown(certificate, partial(statements.named, as_released=False))


def _shown(certificate: Certificate, named: Callable[[str], tuple[str, Statement]]) -> Shown:
    def premise(id: str) -> Node:
        _, statement = named(id)
        require(not statement.is_denial, f"{id} is false, so no proof may use it")
        return statement.formula

    name, statement = named(certificate.claim)
    derivation = replay(statement.formula, certificate.steps, premise)
    require(not derivation.queries, "a step is left to a solver, so this is no certificate")
    return Shown(name, tuple(named(id)[0] for id in derivation.premises))


def _too_slow(seconds: float) -> str:
    return f"not replayed within {seconds:g} s; --time-limit allows more"


@contextmanager
def checking(path: Path, seconds: float) -> Iterator[None]:
    """Whatever goes wrong with a file inside this block is raised as Rejected."""
    try:
        with limited(seconds):
            yield
    except OverLimit:
        raise Rejected(_too_slow(seconds)) from None
    except RecursionError:
        raise Rejected("nested too deeply") from None
    except OSError as error:
        raise Rejected(f"cannot read: {error.strerror}") from None
    except MemoryError:
        raise InputError(f"{path}: needs more than 1 GB of memory") from None


_in_worker: list[Statements] = []


def _enter(statements: Statements) -> None:
    _in_worker.append(statements)


def _replay(file: Path, seconds: float) -> Shown:
    # One long step of arithmetic sees no timer, so a little later the process itself ends.
    with dying_after(seconds * 1.1 + 0.5), checking(file, seconds), uncollected():
        return shown_by(read(file), _in_worker[0])


def _verdicts(
    files: Sequence[Path], statements: Statements, seconds: float, jobs: int
) -> Iterator[tuple[Path, Shown | str]]:
    if not (can_fork() or statements.again):
        for file in files:
            try:
                with checking(file, seconds):
                    verdict: Shown | str = shown_by(read(file), statements)
            except Rejected as error:
                verdict = str(error)
            yield file, verdict
        return
    with Pool(jobs, partial(_enter, statements), WORKER_GROWTH) as pool:
        # Certificates with one stem share their terms.
        stems = {file: re.sub("~[^~]*$", "", file.stem) for file in files}
        waiting = {pool.submit_in(stems[f], partial(_replay, f, seconds)): f for f in files}
        while waiting:
            for future in pool.wait(1):
                try:
                    verdict = future.result()
                except Rejected as error:
                    verdict = str(error)
                except WorkerDied as death:
                    timed_out = death.exit_code == -getattr(signal, "SIGPROF", 0)
                    verdict = _too_slow(seconds) if timed_out else str(death)
                yield waiting.pop(future), verdict


def recheck(
    files: Sequence[Path],
    statements: Statements,
    seconds: float,
    progress: Callable[[int, int], None] | None = None,
    jobs: int | None = None,
) -> Recheck:
    """Replay each file within the given processor time, and reject those that form a circle."""
    allow_long_numbers()
    verdicts = {}
    for file, verdict in _verdicts(files, statements, seconds, jobs or available_cores()):
        verdicts[file] = verdict
        if progress:
            progress(len(verdicts), len(files))
    result = Recheck()
    for file in files:
        if isinstance(verdict := verdicts[file], str):
            result.rejected[file] = verdict
        else:
            result.accepted[file] = verdict.claim
            result.premises.setdefault(verdict.claim, []).extend(verdict.premises)
    for id, circle in _in_circles({**_declared(statements.claims), **result.premises}).items():
        result.premises.pop(id, None)
        for file in [file for file, claim in result.accepted.items() if claim == id]:
            del result.accepted[file]
            result.rejected[file] = "circular proof: " + " → ".join(circle)
    return result


def parts_of(whole: str, claims: Mapping[str, Claim]) -> list[str]:
    return [id for id in claims if is_part(id, whole)]


def _declared(claims: Mapping[str, Claim]) -> dict[str, list[str]]:
    """Other evidence can close a circle too: through what it says it uses, or through its parts."""
    return {
        id: parts_of(id, claims)
        if isinstance(claim.method, ByParts)
        else [used.id for used in claim.uses]
        for id, claim in claims.items()
        if not isinstance(claim.method, ByProof)
    }


def _in_circles(uses: Mapping[str, Sequence[str]]) -> dict[str, list[str]]:
    """Claims that rest on themselves, each with its circle. Without them no circle is left."""
    circles: dict[str, list[str]] = {}
    while True:
        try:
            TopologicalSorter({id: uses[id] for id in uses if id not in circles}).prepare()
        except CycleError as error:
            circles |= dict.fromkeys(error.args[1], error.args[1][::-1])
        else:
            return circles
