"""Finds the claims of a package or of users' files, and checks that their ids fit together."""

import re
import sys
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from fractions import Fraction
from functools import cache
from pathlib import Path

from ...model.errors import InputError, quoted
from ..claims.claim import REGISTERED, ByParts, Claim, is_part
from ..language import parameters
from .importing import IMPORTED_BY_FILES, file_of, folder_of, import_file, import_package, place
from .index import import_needed, is_selected, read_index, write_index


@dataclass(frozen=True)
class Sources:
    """Where claims come from: enough for another process to find the same ones.

    The package is the subject unless there are files. Beyond what they import of it, it is then
    loaded only as the need shows.
    """

    package: str = ""
    files: tuple[Path, ...] = ()
    overrides: Mapping[str, Fraction] = field(default_factory=dict)
    only: tuple[str, ...] = ()  # if given, claims that these selections do not need may be left out


class Catalogue:
    """Claims by id, in the order of the paper.

    A `partial` one has only some of the package's claims, and grows when it is asked for more.
    """

    def __init__(
        self,
        sources: Sources,
        claims: Iterable[Claim],
        broken: Mapping[Path, str],
        partial: bool = False,
    ) -> None:
        self.sources, self.partial = sources, partial
        self.broken = dict(broken)  # files that could not be imported, with the cause
        self._widened: set[str] = set()
        self._enter(claims)

    def _enter(self, claims: Iterable[Claim]) -> None:
        self.faults: dict[str, str] = {}  # ids that do not fit together, with the cause
        self.claims: dict[str, Claim] = {}
        self.repeated: list[Claim] = []  # those whose id another has taken
        self._parts: dict[str, list[str]] = {}
        for claim in sorted(claims, key=lambda claim: paper_order(claim.id)):
            if (first := self.claims.setdefault(claim.id, claim)) is not claim:
                self.faults[claim.id] = f"the id {claim.id} is used again at {place(claim)}"
                self.repeated.append(claim)
                continue
            for whole in wholes_of(first.id):
                self._parts.setdefault(whole, []).append(first.id)
        for id, claim in self.claims.items():
            if self.partial and self.is_in_package(id):
                continue
            repair = claim.erratum.repair if claim.erratum else ""
            same = claim.erratum.same_as if claim.erratum else ""
            named = claim.erratum.names if claim.erratum else []
            if unknown := next((other for other in named if other not in self.claims), None):
                self.faults[id] = f"the erratum of {id} names the unknown claim {quoted(unknown)}"
            elif same and (not (fault := self.claims[same].erratum) or fault.same_as):
                self.faults[id] = f"{id} is the same as {same}, which needs an erratum of its own"
            elif repair == id and claim.witness is not None:
                self.faults[id] = f"{id} is false, so it cannot be its own repair"
            elif isinstance(claim.method, ByParts) and id not in self._parts:
                self.faults[id] = f"{id} is stated in parts, but no claim {id}/… is one"

    def widen(self, selection: str = "") -> None:
        """Import all that the package states under this id, or else the whole of it."""
        if self.partial and selection not in self._widened:
            self._widened.add(selection)
            package = self.sources.package
            if not selection or self.sources.overrides or not import_needed(package, [selection]):
                self.partial = False
                self.broken |= import_package(package)
            self._enter(_registered(self.sources, self.broken))
            _keep_index(self)

    def __contains__(self, id: str) -> bool:
        if id not in self.claims:
            self.widen(id)
        return id in self.claims

    def __getitem__(self, id: str) -> Claim:
        if id not in self:
            hint = nearest(re.sub(r"^[A-Za-z]+\.? +(?=\d)", "", id), self.claims)  # "Lemma 4.9"
            if below := [other for other in self.claims if is_selected(other, id)]:
                hint = f"; name one of those under it, such as {below[0]}"
            raise InputError(f"there is no claim {quoted(id, 80)}{hint}")
        return self.claims[id]

    @property
    def problems(self) -> list[str]:
        faults = [f"{place(self.claims[id])}: {fault}" for id, fault in self.faults.items()]
        return [*dict.fromkeys(self.broken.values()), *faults]

    def parts(self, id: str) -> list[str]:
        """All that a statement in parts consists of, at any depth."""
        if self.partial and (id not in self.claims or self.is_in_package(id)):
            self.widen(id)
        return self._parts.get(id, [])

    def is_in_package(self, id: str) -> bool:
        return id in self.claims and _in_package(file_of(self.claims[id]), self.sources)

    def in_files(self, files: Iterable[Path]) -> list[str]:
        wanted = {file.resolve() for file in files}
        return [id for id, claim in self.claims.items() if file_of(claim) in wanted]

    def select(self, patterns: Sequence[str] = ()) -> list[str]:
        """The ids that the patterns stand for. No pattern means all of the subject."""
        if not patterns:
            return self.in_files(self.sources.files) if self.sources.files else list(self.claims)
        chosen: set[str] = set()
        for pattern in (pattern.rstrip("/") for pattern in patterns):
            if not any(is_selected(id, pattern) for id in self.in_files(self.sources.files)):
                self.widen(pattern)
            found = [id for id in self.claims if is_selected(id, pattern)]
            chosen.update(found or [self[pattern].id])
        return [id for id in self.claims if id in chosen]


def paper_order(id: str) -> list[list[str | int]]:
    """A key by which 4.9 comes before 4.9/5, 4.10, 4/name, 5.1 and names without a number."""
    head, *rest = id.split("/")
    head += ".999999" if head.isdecimal() else ""
    return [
        [int(piece) if position % 2 else piece for position, piece in enumerate(pieces)]
        for pieces in (re.split(r"(\d+)", name) for name in (head, *rest))
    ]


def wholes_of(id: str) -> list[str]:
    """The ids of which this one would be a part, the nearest first."""
    prefixes = [id[:at] for at in range(len(id) - 1, 0, -1) if id[at] == "/"]
    return [whole for whole in prefixes if is_part(id, whole)]


def nearest(name: str, known: Iterable[str]) -> str:
    """A clause that suggests what a mistyped name may have meant."""
    names, typed = list(known), name[:100]
    containing = [other for other in names if len(typed) > 2 and typed.lower() in other.lower()]
    close = dict.fromkeys([*get_close_matches(typed, names, 3, 0.5), *containing[:2]])
    return f"; did you mean {', '.join(close)}?" if close else ""


def load(sources: Sources, *, strict: bool = True) -> Catalogue:
    """Import the claims. Unless `strict`, problems are listed in the catalogue, not raised."""
    set_overrides(sources.overrides)
    folder = folder_of(sources.package) if sources.package else None
    if folder:
        read_index(sources.package)  # notes the state of the files before they are imported
    own = _own_files(sources)
    broken = {file: cause for file in own if (cause := import_file(file))}
    partial = False
    if folder and own and len(own) == len(sources.files):
        partial = any(name.startswith(sources.package + ".") for name in sys.modules)
    elif folder:
        narrow = sources.only and not own and not sources.overrides
        if not (narrow and import_needed(sources.package, sources.only)):
            broken |= import_package(sources.package)
    catalogue = Catalogue(sources, _registered(sources, broken), broken, partial)
    unknown = sources.overrides.keys() - parameters.DEFAULTS.keys()
    if not broken and (unknown or catalogue.faults.keys() - {c.id for c in catalogue.repeated}):
        catalogue.widen()
    if strict and catalogue.problems:
        raise InputError("\n".join(catalogue.problems))
    if folder and not own:
        _keep_index(catalogue)
    if not broken:
        refuse_unknown(sources.overrides)
    return catalogue


def refuse_unknown(overrides: Mapping[str, Fraction]) -> None:
    for name in sorted(overrides.keys() - parameters.DEFAULTS.keys()):
        hint = nearest(name, parameters.DEFAULTS) or ";"
        raise InputError(
            f"there is no constant {quoted(name)}{hint} `selfishpack constants` lists them"
        )


def _in_package(file: Path, sources: Sources) -> bool:
    return bool(sources.package) and _lies_in(file, folder_of(sources.package))


def _own_files(sources: Sources) -> list[Path]:
    return [file for file in map(Path.resolve, sources.files) if not _in_package(file, sources)]


def _registered(sources: Sources, broken: Mapping[Path, str]) -> list[Claim]:
    own = _own_files(sources)
    outside = {*own, *(IMPORTED_BY_FILES if own else ())}
    return [
        claim
        for claim in REGISTERED
        if (file := file_of(claim)) not in broken
        and (file in outside or _in_package(file, sources))
    ]


def _keep_index(catalogue: Catalogue) -> None:
    """Unless there is an index already, the catalogue has the whole package or is partial."""
    sources = catalogue.sources
    if not (catalogue.partial or sources.overrides or catalogue.problems):
        stated = [each for id, each in catalogue.claims.items() if catalogue.is_in_package(id)]
        if (
            read_index(sources.package) is None
            and not (alone := Catalogue(sources, stated, {})).faults
        ):
            write_index(sources.package, alone.claims, alone.parts)


@cache
def _lies_in(file: Path, folder: Path) -> bool:
    return file.is_relative_to(folder)


def set_overrides(overrides: Mapping[str, Fraction]) -> None:
    """A constant takes its value when it is defined, so that cannot change in this process."""
    for name in parameters.DEFAULTS:
        if overrides.get(name) != parameters.OVERRIDES.get(name):
            raise InputError(f"{name} is in use already; start a new process to change it")
    parameters.OVERRIDES.clear()
    parameters.override(overrides)
