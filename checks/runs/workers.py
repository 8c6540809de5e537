"""Deciding a claim, here or in a worker process whose death loses only the claim in hand."""

import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Sequence
from dataclasses import replace
from multiprocessing.connection import Connection
from typing import Any

from ..claims.claim import Claim
from ..claims.deciding import GREEN, Outcome, decide
from .catalogue import Catalogue, Sources, load

# Called in the process that decided a claim, while the outcome still has its steps. It may amend
# the outcome. It has to be picklable: a function of a module, or a `partial` of one.
Hook = Callable[[Claim, Outcome], None]


def available_cores() -> int:
    if sys.platform == "linux":
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def can_fork() -> bool:
    """Forking saves each worker the imports, but threads, such as HiGHS's, do not survive it."""
    alone = threading.active_count() == 1 and "highspy" not in sys.modules
    return sys.platform == "linux" and alone


def decided(claim: Claim, catalogue: Catalogue, hooks: Sequence[Hook]) -> Outcome:
    """The outcome after the hooks, without the terms, which cannot leave their process."""
    try:
        outcome = decide(claim)
        # A proof names its premises by id, so the claims that are decided must be those it used.
        for id, statement in outcome.premises.items():
            if id in catalogue.claims and catalogue[id].as_premise() is not statement:
                return Outcome(claim.id, detail=f"it uses another statement under the id {id}")
        for hook in hooks:
            hook(claim, outcome)
    except KeyboardInterrupt:
        raise
    except BaseException as error:  # even sys.exit(0) or pytest.skip() in a claim is no pass
        return Outcome(claim.id, detail=f"{type(error).__name__}: {error}")
    grade = outcome.grade if outcome.status in GREEN else None
    return replace(outcome, grade=grade, steps=[], premises={})


class Worker:
    """A process that decides one claim at a time."""

    def __init__(self, sources: Sources, hooks: Sequence[Hook]) -> None:
        context: Any = multiprocessing.get_context("fork" if can_fork() else "spawn")
        self.connection, theirs = context.Pipe()
        self.process = context.Process(target=_serve, args=(theirs, sources, hooks), daemon=True)
        self.process.start()
        theirs.close()
        self.busy_with: str | None = None

    def send(self, id: str) -> None:
        self.busy_with = id
        try:
            self.connection.send(id)
        except OSError:  # it has died, which `receive` reports
            self.process.kill()

    def receive(self) -> Outcome:
        id, self.busy_with = self.busy_with, None
        assert id is not None
        try:
            outcome: Outcome = self.connection.recv()
        except (EOFError, OSError):
            self.process.join(1)
            self.stop()
            return Outcome(id, detail=f"its process died with exit code {self.process.exitcode}")
        return outcome

    @property
    def stopped(self) -> bool:
        return bool(self.connection.closed)

    def stop(self) -> None:
        self.process.kill()
        self.process.join()
        self.connection.close()


def _serve(connection: Connection, sources: Sources, hooks: Sequence[Hook]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent ends the run
    sys.stdout = sys.stderr  # a claim that prints must not spoil `--json`
    catalogue, parent = load(sources, strict=False), os.getppid()
    gc.set_threshold(50_000)  # terms are never freed, so frequent collections find little
    # A forked worker holds the parent's end of its pipe too, so it would not see that end close.
    while os.getppid() == parent:
        if connection.poll(1):
            try:
                id = connection.recv()
            except EOFError:
                return
            connection.send(decided(catalogue[id], catalogue, hooks))
