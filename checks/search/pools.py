"""Where shards run: in this process, in a pool of processes, or on a Dask cluster."""

import logging
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future, ProcessPoolExecutor
from contextlib import AbstractContextManager, contextmanager, nullcontext
from multiprocessing.connection import Connection, wait
from typing import Any, NamedTuple, ParamSpec, TypeVar

from ...model.errors import InputError, quoted
from ..runs.workers import can_fork

_CONNECT_SECONDS = 5
_P = ParamSpec("_P")
_T = TypeVar("_T")


class Pool(NamedTuple):
    executor: Executor
    room: int  # how many shards to hand out at a time


class _Here(Executor):
    def submit(self, job: Callable[_P, _T], /, *args: _P.args, **kwargs: _P.kwargs) -> Future[_T]:
        future: Future[_T] = Future()
        try:
            future.set_result(job(*args, **kwargs))
        except Exception as error:
            future.set_exception(error)
        return future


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
    logging.getLogger("distributed.client").setLevel(logging.CRITICAL)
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


def pool(jobs: int, scheduler: str | None) -> AbstractContextManager[Pool]:
    if scheduler is not None:
        return _cluster(scheduler)
    return _processes(jobs) if jobs > 1 else nullcontext(Pool(_Here(), 1))
