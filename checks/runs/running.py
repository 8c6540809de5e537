"""A run: decides claims on all cores, and puts statements in parts together from their parts."""

import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from concurrent.futures import Future
from contextlib import redirect_stdout
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Self

from ...model.deadline import NEVER, Deadline
from ...model.errors import InputError
from ..cache.proofs import ProofCache
from ..claims.claim import ByParts
from ..claims.deciding import GREEN, Outcome
from ..garbage import rarely_collected
from ..kernel.grades import weakest
from ..pool import Pool, WorkerDied, available_cores
from .catalogue import Catalogue, nearest
from .graph import Graph
from .importing import file_of, place
from .workers import Hook, Setting, decided, decided_in_worker

# Up to this many waiting claims are decided here: workers would each draw the same samples.
FEW = 40
# Terms are never freed, so a worker that has grown by this many bytes makes way for a fresh one.
GROWTH = 450 * 2**20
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
    Outcomes that are `at_hand` are taken as they are, so a gate must give none.
    """

    def __init__(
        self,
        catalogue: Catalogue,
        *,
        hooks: Sequence[Hook] = (),
        jobs: int | None = None,
        deadline: Deadline = NEVER,
        progress: Progress | None = None,
        cache: ProofCache | None = None,
        at_hand: Mapping[str, Outcome] | None = None,
    ) -> None:
        self.catalogue, self.hooks, self.deadline, self.cache = catalogue, hooks, deadline, cache
        self.outcomes: dict[str, Outcome] = {}
        self.recalled: set[str] = set()  # those that were at hand
        self._jobs, self._progress, self._at_hand = jobs, progress, at_hand or {}
        self._requested: set[str] = set()
        self._waiting: dict[str, None] = {}
        self._pool: Pool | None = None
        self._handed_out: dict[Future[Outcome], str] = {}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        if self._pool:
            self._pool.shutdown()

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
                elif id in self._at_hand:
                    self.recalled.add(id)
                    self._record(self._at_hand[id])
                else:
                    self._waiting[id] = None

    def has_at_hand(self, id: str) -> bool:
        return id in self.outcomes or id in self._at_hand

    def outcome(self, id: str) -> Outcome:
        """One claim's outcome, given the claims that it uses."""
        self.request([id])
        if id not in self.outcomes and isinstance(self.catalogue[id].method, ByParts):
            self._record(self._from_parts(id))
        self._collect(0)
        while id not in self.outcomes:
            self._advance(id)
        for premise in self.outcomes[id].uses:
            if premise not in self.catalogue:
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
        jobs = self._jobs or (available_cores() if len(self._waiting) > FEW else 1)
        if not self.deadline.remaining:
            self._give_up()
        # Only a worker can be stopped in the middle of a claim.
        elif self._pool or jobs > 1 or self.deadline is not NEVER:
            setting = Setting(self.catalogue, self.hooks, self.cache)
            self._pool = self._pool or Pool(jobs, setting.enter, GROWTH)
            self._pool.jobs = max(self._pool.jobs, jobs)
            self._collect(min(self.deadline.remaining, 1))
        else:
            del self._waiting[wanted]
            with redirect_stdout(sys.stderr), rarely_collected():
                outcome = decided(self.catalogue[wanted], self.catalogue, self.hooks, self.cache)
            self._record(outcome)

    def _collect(self, seconds: float) -> None:
        if self._pool is None:
            return
        for id in self._waiting:  # by file, since its claims share their terms and samples
            work = partial(decided_in_worker, id)
            self._handed_out[self._pool.submit_in(file_of(self.catalogue[id]), work)] = id
        self._waiting.clear()
        for future in self._pool.wait(seconds):
            id = self._handed_out.pop(future)
            try:
                self._record(future.result())
            except (WorkerDied, InputError) as error:  # a spawned worker may find other claims
                self._record(Outcome(id, detail=str(error)))

    def _give_up(self) -> None:
        self.close()
        for id in [*self._handed_out.values(), *self._waiting]:
            self._record(Outcome(id, detail="the time limit was reached"))
        self._handed_out.clear()
        self._waiting.clear()
