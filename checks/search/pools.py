"""Where shards run: in this process, in a pool of processes, or on a Dask cluster."""

import math
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator
from concurrent import futures
from concurrent.futures import Executor, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import AbstractContextManager, contextmanager
from multiprocessing.connection import Connection, wait
from typing import Any, NamedTuple

from ...model.deadline import Deadline
from ...model.errors import InputError, quoted
from ..runs.workers import can_fork

_CONNECT_SECONDS = 5


class Stoppable(Deadline):
    """A deadline that another thread can bring forward, and that can go to another machine."""

    def __init__(self, seconds: float | None = None) -> None:
        super().__init__(seconds)
        self.interrupt: Callable[[], None] = lambda: None  # set by whoever may work for long

    def stop(self) -> None:
        self._end = -math.inf
        self.interrupt()

    def __reduce__(self) -> tuple[type["Stoppable"], tuple[float]]:
        return Stoppable, (self.remaining,)


class Pool(NamedTuple):
    executor: Executor
    room: int  # how many shards to hand out at a time


@contextmanager
def _thread(deadline: Stoppable) -> Iterator[Pool]:
    """Z3 can swallow Ctrl-C, so it works in a thread while the user's thread waits."""
    with ThreadPoolExecutor(1) as executor:
        try:
            yield Pool(executor, 1)
        finally:
            idle = executor.submit(lambda: None)
            while not idle.done():
                deadline.stop()
                futures.wait([idle], 0.05)


def _follow_parent(stop: Connection) -> None:
    """Z3 may work for hours, so a worker ends itself when its parent says so or is gone."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    parent = multiprocessing.parent_process()
    assert parent is not None

    def watch() -> None:
        wait([stop, parent.sentinel])
        os._exit(0)

    threading.Thread(target=watch, daemon=True).start()


@contextmanager
def _processes(jobs: int) -> Iterator[Pool]:
    if forking := can_fork():
        import z3  # noqa: F401  (once here, instead of once in each worker)
    context = multiprocessing.get_context("fork" if forking else "spawn")
    listening, stop = context.Pipe(duplex=False)
    executor = ProcessPoolExecutor(jobs, context, _follow_parent, (listening,))
    try:
        yield Pool(executor, 2 * jobs)
    finally:
        stop.send(None)
        executor.shutdown()


@contextmanager
def _cluster(address: str) -> Iterator[Pool]:
    try:
        import distributed
    except ImportError:
        raise InputError('a scheduler needs Dask: install "selfishpack[dask]"') from None
    if not address.strip():  # Dask would start a cluster of its own
        raise InputError("the scheduler's address is empty")
    try:
        client: Any = distributed.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        reason = "no answer" if isinstance(error, OSError) else str(error)
        raise InputError(f"cannot reach the scheduler {quoted(address, 100)}: {reason}") from None
    with client:
        executor = client.get_executor(pure=False)
        threads = sum(client.nthreads().values())
        try:
            yield Pool(executor, 2 * max(threads, 4))
        finally:
            executor.shutdown(wait=False)


def pool(jobs: int, scheduler: str | None, deadline: Stoppable) -> AbstractContextManager[Pool]:
    if scheduler is not None:
        return _cluster(scheduler)
    return _processes(jobs) if jobs > 1 else _thread(deadline)
