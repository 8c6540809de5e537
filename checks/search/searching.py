"""Going through the shards in order, until one holds a game or none is left."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, CancelledError, Future
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from ...model import InputError
from ...model.deadline import Undecided
from .pools import Stoppable, Workers, pool
from .question import MAX_ITEMS, Question, Shape, check_count, partition_count, partitions
from .replay import replay
from .shards import Found, decide_shard
from .state import State

Progress = Callable[[int, int], None]
"""Told how many shards are done, and how many there are at most."""

TRUSTED = ("Z3", "the encoding")
"""A shard that holds no game has no certificate."""

_TICK_SECONDS = 0.5
_LOST = "a worker or the cluster was lost"


class Shard(NamedTuple):
    bins: int
    optimum: int
    shape: Shape


@dataclass(frozen=True)
class Answer:
    """`found` is False only if no game exists, and None if that is undecided.

    `reason` says why a shard is undecided. If it is empty, the game comes from the first shard that
    has one. `resumed` counts the shards that were taken from an earlier run.
    """

    found: bool | None
    game: Found | None = None
    reason: str = ""
    shards: int = 0
    resumed: int = 0

    @property
    def trusts(self) -> tuple[str, ...]:
        """Whose word it is that there is no game, or none in an earlier shard."""
        empty_shards = self.shards - (self.game is not None)
        return (*TRUSTED, *["the state file"] * bool(self.resumed)) if empty_shards else ()

    def __bool__(self) -> bool:
        if self.found is None:
            raise TypeError(f"an undecided search is neither true nor false: {self.reason}")
        return self.found


class _Sweep:
    """One pass through a list of shards. The answer does not depend on which finishes first."""

    def __init__(
        self,
        question: Question,
        workers: Workers,
        deadline: Stoppable,
        state: State,
        progress: Progress,
    ) -> None:
        self.question, self.workers, self.deadline = question, workers, deadline
        self.state, self.progress = state, progress
        self.running: dict[Future[Found | None], tuple[int, Shard]] = {}
        self.games: dict[int, Found] = {}
        self.undecided: dict[int, str] = {}
        self.done = self.resumed = 0

    def _hand_out(self, waiting: Iterator[tuple[int, Shard]]) -> None:
        while not self.games and len(self.running) < self.workers.room:
            if (numbered := next(waiting, None)) is None:
                return
            if self.state.is_empty(*numbered[1]):
                self.done, self.resumed = self.done + 1, self.resumed + 1
                continue
            self.deadline.check()
            job = self.workers.executor.submit(
                decide_shard, self.question, *numbered[1], self.deadline
            )
            self.running[job] = numbered

    def _collect(self, job: Future[Found | None]) -> None:
        position, shard = self.running.pop(job)
        try:
            if found := job.result():
                self.games[position] = replay(self.question, shard.bins, shard.optimum, found)
            else:
                self.state.mark_empty(*shard)
            self.done += 1
        except Undecided as error:
            self.undecided[position] = str(error)
        except (BrokenExecutor, CancelledError):
            raise Undecided(_LOST) from None
        except Exception as error:
            raise Undecided(f"a shard failed: {type(error).__name__}: {error}") from None

    def _is_pending(self) -> bool:
        first_game = min(self.games, default=None)
        return any(first_game is None or at < first_game for at, _ in self.running.values())

    def run(self, shards: Iterable[Shard], total: int) -> Answer:
        waiting, reason = enumerate(shards), ""
        try:
            self._hand_out(waiting)
            while self._is_pending():
                tick = min(_TICK_SECONDS, self.deadline.remaining)
                finished = self.workers.wait(self.running, tick)
                if not finished:
                    self.deadline.check()
                for job in finished:
                    self._collect(job)
                self.progress(self.done, total)
                self._hand_out(waiting)
        except Undecided as error:
            reason = str(error)
        except BrokenExecutor:
            reason = _LOST
        for job in self.running:
            job.cancel()
        first_game = min(self.games, default=None)
        earlier = (
            why for at, why in self.undecided.items() if first_game is None or at < first_game
        )
        reason = reason or next(earlier, "")
        if first_game is not None:
            return Answer(True, self.games[first_game], reason, self.done, self.resumed)
        return Answer(None if reason else False, None, reason, self.done, self.resumed)


def _state_for(question: Question, state: State | None) -> State:
    fresh = State(question)
    if state is not None and state.settings != fresh.settings:
        raise InputError("the state belongs to another search")
    return fresh if state is None else state


def _quietly(done: int, total: int) -> None:
    """No progress is shown."""


def search(
    question: Question,
    bins: int,
    optimum: int,
    *,
    time_limit: float | None = None,
    jobs: int = 1,
    scheduler: str | None = None,
    state: State | None = None,
    progress: Progress = _quietly,
) -> Answer:
    """A game with an equilibrium in exactly `bins` bins, whose optimum is exactly `optimum`."""
    check_count(bins, "the number of bins", MAX_ITEMS)
    check_count(optimum, "the optimum", MAX_ITEMS)
    check_count(jobs, "the number of jobs")
    deadline, state = Stoppable(time_limit), _state_for(question, state)
    if bins < optimum:  # no packing has fewer bins than an optimal one
        return Answer(False)
    shards = (Shard(bins, optimum, shape) for shape in question.shapes(bins))
    with pool(jobs, scheduler, deadline) as workers:
        sweep = _Sweep(question, workers, deadline, state, progress)
        return sweep.run(shards, question.shape_count(bins))


@dataclass(frozen=True)
class WorstRatio:
    """The worst game with at most so many items. No game with fewer than it has is as bad."""

    items: int
    game: Found

    @property
    def ratio(self) -> Fraction:
        return Fraction(self.game.equilibrium.bin_count, self.game.optimal.bin_count)


def worst_ratios(
    question: Question,
    *,
    time_limit: float | None = None,
    jobs: int = 1,
    scheduler: str | None = None,
    state: State | None = None,
    progress: Progress = _quietly,
) -> Iterator[WorstRatio]:
    """A row for 1, 2, … items. It raises `Undecided` at the first row that is not settled."""
    if question.item_types:
        raise InputError("the table of worst ratios covers all games, so it takes no item types")
    check_count(jobs, "the number of jobs")
    deadline, state = Stoppable(time_limit), _state_for(question, state)
    worst: WorstRatio | None = None
    with pool(jobs, scheduler, deadline) as workers:
        for items in range(1, question.max_items + 1):
            # Every higher ratio has been ruled out for fewer items.
            pairs = [(a, b) for a in range(1, items + 1) for b in range(1, a + 1)]
            higher = [pair for pair in pairs if worst is None or Fraction(*pair) > worst.ratio]
            higher.sort(key=lambda pair: -Fraction(*pair))
            shards = (
                Shard(a, b, shape)
                for a, b in higher
                for shape in partitions(items, a, question.per_bin)
            )
            total = sum(partition_count(items, a, question.per_bin) for a, _ in higher)
            answer = _Sweep(question, workers, deadline, state, progress).run(shards, total)
            game = answer.game or (worst.game if worst else None)
            if answer.reason or game is None:
                raise Undecided(answer.reason)
            worst = WorstRatio(items, game)
            yield worst
