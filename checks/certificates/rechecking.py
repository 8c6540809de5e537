"""Replays certificates against the statements of the claims as they stand today.

A file names its claim and its premises by id. What those say is never taken from the file.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

from ...model.errors import InputError, quoted
from ..claims.claim import ByCases, ByCitation, BySmallCases, ByTesting, Claim
from ..claims.deciding import certified_statement
from ..kernel.replay import replay
from ..kernel.terms import Node, Rejected, require
from ..limits import OverLimit, limited
from .reading import Certificate, read


@dataclass
class Recheck:
    """An accepted certificate shows that its claim follows from its premises."""

    accepted: dict[Path, str] = field(default_factory=dict)  # with the claim's id
    rejected: dict[Path, str] = field(default_factory=dict)  # with the reason
    premises: dict[str, list[str]] = field(default_factory=dict)  # of each accepted claim

    @property
    def assumed(self) -> list[str]:
        """The premises for which no certificate was accepted."""
        used = dict.fromkeys(id for premises in self.premises.values() for id in premises)
        return [id for id in used if id not in self.premises]

    @property
    def unconditional(self) -> list[str]:
        """The accepted claims that rest on nothing assumed, at any depth."""
        shown: dict[str, None] = {}
        for id in TopologicalSorter(self.premises).static_order():
            if id in self.premises and all(premise in shown for premise in self.premises[id]):
                shown[id] = None
        return list(shown)


def standing_of(premise: Claim) -> str:
    """Why a premise had to be assumed."""
    match premise.method:
        case ByCitation(source):
            return f"cited from {source}"
        case BySmallCases() | ByCases():
            return "bounded evidence only"
        case ByTesting():
            return "tested only"
    return "no certificate of it was accepted in this run"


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


def premises_of(certificate: Certificate, claims: Mapping[str, Claim]) -> tuple[str, ...]:
    """The premises from which the certificate derives its claim. Raises Rejected if it does not."""

    def stated(id: str) -> Claim:
        require(type(id) is str and id in claims, f"there is no claim {quoted(id, 80)}")
        require(claims[id].then is not None, f"{id} has no formal statement")
        return claims[id]

    def premise(id: str) -> Node:
        require(stated(id).witness is None, f"{id} is false, so no proof may use it")
        return claims[id].statement

    derivation = replay(certified_statement(stated(certificate.claim)), certificate.steps, premise)
    require(not derivation.queries, "a step is left to a solver, so this is no certificate")
    return derivation.premises


@contextmanager
def checking(path: Path, seconds: float) -> Iterator[None]:
    """Whatever goes wrong with a file inside this block is raised as Rejected."""
    try:
        with limited(seconds):
            yield
    except OverLimit:
        raise Rejected(f"not replayed within {seconds:g} s; --time-limit allows more") from None
    except RecursionError:
        raise Rejected("nested too deeply") from None
    except OSError as error:
        raise Rejected(f"cannot read: {error.strerror}") from None
    except MemoryError:  # its terms stay interned, so going on would only add to them
        raise InputError(f"{path}: needs more than 1 GB of memory") from None


def recheck(
    files: Sequence[Path],
    claims: Mapping[str, Claim],
    seconds: float,
    progress: Callable[[int, int], None] | None = None,
) -> Recheck:
    """Replay each file within the given processor time, and reject those that form a circle."""
    result = Recheck()
    for count, file in enumerate(files, 1):
        try:
            with checking(file, seconds):
                certificate = read(file)
                premises = premises_of(certificate, claims)
            result.accepted[file] = certificate.claim
            result.premises.setdefault(certificate.claim, []).extend(premises)
        except Rejected as error:
            result.rejected[file] = str(error)
        if progress:
            progress(count, len(files))
    # Evidence of other kinds can close a circle too, through the claims that it says it uses.
    declared = {id: [used.id for used in claim.uses] for id, claim in claims.items()}
    for id, circle in _in_circles({**declared, **result.premises}).items():
        result.premises.pop(id, None)
        for file in [file for file, claim in result.accepted.items() if claim == id]:
            del result.accepted[file]
            result.rejected[file] = "circular proof: " + " → ".join(circle)
    return result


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
