"""Where shards run: in this process, in a pool of processes, or on a Dask cluster."""

import math
from collections.abc import Callable, Collection, Iterable, Iterator
from concurrent import futures
from concurrent.futures import FIRST_COMPLETED, Executor, Future, ThreadPoolExecutor
from contextlib import AbstractContextManager, contextmanager
from typing import Any, NamedTuple

from ...model.deadline import Deadline
from ...model.errors import InputError, quoted
from ..pool import Pool, can_fork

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


class Workers(NamedTuple):
    executor: Executor
    room: int  # how many shards to hand out at a time

    def wait(self, running: Collection[Future[Any]], seconds: float) -> Iterable[Future[Any]]:
        """Those of the running jobs that end next."""
        if isinstance(self.executor, Pool):
            return [job for job in self.executor.wait(seconds) if job in running]
        return futures.wait(running, seconds, FIRST_COMPLETED).done


@contextmanager
def _thread(deadline: Stoppable) -> Iterator[Workers]:
    """Z3 can swallow Ctrl-C, so it works in a thread while the user's thread waits."""
    with ThreadPoolExecutor(1) as executor:
        try:
            yield Workers(executor, 1)
        finally:
            idle = executor.submit(lambda: None)
            while not idle.done():
                deadline.stop()
                futures.wait([idle], 0.05)


@contextmanager
def _processes(jobs: int) -> Iterator[Workers]:
    if can_fork():
        import z3  # noqa: F401  (once here, instead of once in each worker)
    with Pool(jobs) as executor:
        yield Workers(executor, 2 * jobs)


@contextmanager
def _cluster(address: str) -> Iterator[Workers]:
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
            yield Workers(executor, 2 * max(threads, 4))
        finally:
            executor.shutdown(wait=False)


def pool(jobs: int, scheduler: str | None, deadline: Stoppable) -> AbstractContextManager[Workers]:
    if scheduler is not None:
        return _cluster(scheduler)
    return _processes(jobs) if jobs > 1 else _thread(deadline)
