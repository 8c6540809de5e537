"""A run: decides claims on all cores, and puts statements in parts together from their parts."""

import sys
from collections.abc import Callable, Iterable, Sequence
from contextlib import redirect_stdout
from dataclasses import dataclass
from functools import cached_property
from multiprocessing.connection import wait
from pathlib import Path
from typing import Self

from ...model.deadline import NEVER, Deadline
from ...model.errors import InputError
from ..claims.claim import ByParts
from ..claims.deciding import GREEN, Outcome
from ..kernel.grades import weakest
from .catalogue import Catalogue, nearest
from .graph import Graph
from .importing import file_of, place
from .workers import Hook, Worker, available_cores, decided

# Up to this many waiting claims are decided here: workers would each draw the same samples.
FEW = 40
Progress = Callable[[int, int], None]


@dataclass(frozen=True)
class Results:
    """The outcomes of the selected claims and of all that they rest on."""

    catalogue: Catalogue
    selected: Sequence[str]
    outcomes: dict[str, Outcome]

    @cached_property
    def graph(self) -> Graph:
        return graph_of(self.outcomes.values())

    @property
    def red(self) -> list[Outcome]:
        return [outcome for outcome in self.outcomes.values() if outcome.status not in GREEN]


def graph_of(outcomes: Iterable[Outcome]) -> Graph:
    known = list(outcomes)
    return Graph({each.id: each.grade for each in known}, {each.id: each.uses for each in known})


class Run:
    """Use as a context manager, so that the workers end with it.

    `jobs` is the number of workers. By default there is one for each core, once many claims wait.
    """

    def __init__(
        self,
        catalogue: Catalogue,
        *,
        hooks: Sequence[Hook] = (),
        jobs: int | None = None,
        deadline: Deadline = NEVER,
        progress: Progress | None = None,
    ) -> None:
        self.catalogue, self.hooks, self.deadline = catalogue, hooks, deadline
        self.outcomes: dict[str, Outcome] = {}
        self._jobs, self._progress = jobs, progress
        self._requested: set[str] = set()
        self._waiting: dict[Path, list[str]] = {}  # by file, since its claims share caches
        self._workers: dict[Worker, Path | None] = {}  # with the file that each is working on

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        while self._workers:
            self._workers.popitem()[0].stop()

    def request(self, ids: Iterable[str]) -> None:
        """Say which outcomes will be wanted, so that workers can get ahead."""
        for id in ids:
            if id not in self._requested:
                claim = self.catalogue[id]
                self._requested.add(id)
                if id in self.catalogue.faults:
                    self._record(Outcome(id, detail=self.catalogue.faults[id]))
                elif isinstance(claim.method, ByParts):
                    self.request(self.catalogue.parts(id))
                else:
                    self._waiting.setdefault(file_of(claim), []).append(id)

    def outcome(self, id: str) -> Outcome:
        """One claim's outcome, given the claims that it uses."""
        self.request([id])
        if id not in self.outcomes and isinstance(self.catalogue[id].method, ByParts):
            self._record(self._from_parts(id))
        self._collect(0)
        while id not in self.outcomes:
            self._advance(id)
        for premise in self.outcomes[id].uses:
            if premise not in self.catalogue.claims:
                raise InputError(
                    f"{place(self.catalogue[id])}: {id} uses the unknown claim {premise}"
                    f"{nearest(premise, self.catalogue.claims)}"
                )
        return self.outcomes[id]

    def results(self, ids: Sequence[str]) -> Results:
        """Decide these claims and all that they turn out to rest on. A cycle is an error."""
        reached, fresh = set(ids), list(ids)
        while fresh:
            self.request(fresh)
            premises = dict.fromkeys(p for id in fresh for p in self.outcome(id).uses)
            fresh = [premise for premise in premises if premise not in reached]
            reached.update(fresh)
        in_order = {id: self.outcomes[id] for id in self.catalogue.claims if id in reached}
        results = Results(self.catalogue, ids, in_order)
        results.graph.overall  # noqa: B018  (raises on a cycle)
        return results

    def _from_parts(self, id: str) -> Outcome:
        parts = [self.outcome(part) for part in self.catalogue.parts(id)]
        statuses = {part.status for part in parts}
        status = next(s for s in ("failed", "undecided", *GREEN[::-1]) if s in statuses)
        detail = f"{len(parts)} parts" if len(parts) > 1 else "1 part"
        if red := [part.id for part in parts if part.status not in GREEN]:
            detail = f"not every part holds: {', '.join(red)}"
        elif self.catalogue.broken:
            status, detail = "undecided", "a file that could not be imported may hold more parts"
        grade = weakest(part.grade for part in parts) if status in GREEN else None
        return Outcome(id, status, grade, tuple(part.id for part in parts), detail)

    def _record(self, outcome: Outcome) -> None:
        # `repaired` also says that the repair holds.
        if outcome.status == "repaired" and (erratum := self.catalogue[outcome.id].erratum):
            beside = self.catalogue.parts(erratum.repair)
            # A repair in parts may have the false claim among them, and must not lead back to it.
            others = [
                id
                for id in beside
                if self.catalogue[id].witness is None and not outcome.id.startswith(id + "/")
            ]
            repairs = others if outcome.id in beside else [erratum.repair]
            outcome.uses = tuple(dict.fromkeys([*outcome.uses, *repairs]))
        self.outcomes[outcome.id] = outcome
        if self._progress:
            self._progress(len(self.outcomes), len(self._requested))

    def _advance(self, wanted: str) -> None:
        """Decide the wanted claim here, or wait for any worker."""
        waiting = sum(map(len, self._waiting.values()))
        jobs = self._jobs or (available_cores() if waiting > FEW else 1)
        if not self.deadline.remaining:
            self._give_up()
        # Only a worker can be stopped in the middle of a claim.
        elif self._workers or jobs > 1 or self.deadline is not NEVER:
            for _ in range(min(jobs - len(self._workers), waiting)):
                self._workers[Worker(self.catalogue.sources, self.hooks)] = None
            self._collect(min(self.deadline.remaining, 1))
        else:
            claim = self.catalogue[wanted]
            self._take(file_of(claim), self._waiting[file_of(claim)].index(wanted))
            with redirect_stdout(sys.stderr):
                outcome = decided(claim, self.catalogue, self.hooks)
            self._record(outcome)

    def _collect(self, seconds: float) -> None:
        self._hand_out()
        busy = {worker.connection: worker for worker in self._workers if worker.busy_with}
        for connection in wait(list(busy), seconds) if busy else ():
            self._record(busy[connection].receive())
            if busy[connection].stopped:
                self._workers[Worker(self.catalogue.sources, self.hooks)] = None
                del self._workers[busy[connection]]
        self._hand_out()

    def _hand_out(self) -> None:
        """An idle worker goes on with its file, or begins another, or at the end helps out."""
        for worker, file in self._workers.items():
            if self._waiting and not worker.busy_with:
                if file not in self._waiting:
                    untouched = (f for f in self._waiting if f not in self._workers.values())
                    file = self._workers[worker] = next(untouched, next(iter(self._waiting)))
                worker.send(self._take(file, 0))

    def _take(self, file: Path, position: int) -> str:
        id = self._waiting[file].pop(position)
        if not self._waiting[file]:
            del self._waiting[file]
        return id

    def _give_up(self) -> None:
        begun = [worker.busy_with for worker in self._workers if worker.busy_with]
        self.close()
        for id in [*begun, *[id for ids in self._waiting.values() for id in ids]]:
            self._record(Outcome(id, detail="the time limit was reached"))
        self._waiting.clear()
