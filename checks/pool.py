"""The pool of processes. A worker's death loses only its task, and no worker outlives its pool."""

import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Hashable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future
from contextlib import suppress
from functools import partial
from multiprocessing.connection import Connection, wait
from typing import Any, NamedTuple, ParamSpec, TypeVar

from ..model.deadline import NEVER, Deadline
from ..model.errors import InputError
from .garbage import RARELY
from .limits import allow_long_numbers, peak_memory

_Arguments = ParamSpec("_Arguments")
_Item = TypeVar("_Item")
_Result = TypeVar("_Result")
_NO_MAIN_GUARD = 86  # an exit code


def available_cores() -> int:
    if sys.platform == "linux":
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def can_fork() -> bool:
    """Forking saves each worker the imports, but threads, such as HiGHS's, do not survive it."""
    alone = threading.active_count() == 1 and sys.modules.get("highspy") is None
    return sys.platform == "linux" and alone


class WorkerDied(BrokenExecutor):
    def __init__(self, exit_code: int | None) -> None:
        super().__init__(f"its process died with exit code {exit_code}")
        self.exit_code = exit_code


class _Task(NamedTuple):
    future: Future[Any]
    work: Callable[[], Any]


class Pool(Executor):
    """Use as a context manager: leaving it kills the workers, whatever they are doing.

    It has no thread, so its futures advance only in `wait`. Tasks and results are pickled.
    Each worker calls `setup` first, which is pickled only where workers cannot be forked.
    A worker that has grown by more than `growth` bytes is replaced after its task.
    """

    def __init__(
        self, jobs: int, setup: Callable[[], object] | None = None, growth: int | None = None
    ) -> None:
        self.jobs, self._setup, self._growth = jobs, setup, growth
        self._waiting: dict[Hashable, deque[_Task]] = {}
        self._workers: list[_Worker] = []

    def submit(
        self,
        fn: Callable[_Arguments, _Result],
        /,
        *args: _Arguments.args,
        **kwargs: _Arguments.kwargs,
    ) -> Future[_Result]:
        return self.submit_in(None, partial(fn, *args, **kwargs))

    def submit_in(self, group: Hashable, work: Callable[[], _Result]) -> Future[_Result]:
        """The tasks of a group stay with one worker where they can, to share what it remembers."""
        future: Future[_Result] = Future()
        self._waiting.setdefault(group, deque()).append(_Task(future, work))
        return future

    def wait(self, seconds: float) -> list[Future[Any]]:
        """The futures that end next, unless that takes longer than this."""
        self._hand_out()
        busy: dict[Any, _Worker] = {each.connection: each for each in self._workers if each.task}
        ready = wait(list(busy), min(seconds, 3600)) if busy else ()
        ended = [busy[connection].receive() for connection in ready]
        self._workers = [worker for worker in self._workers if not worker.connection.closed]
        self._hand_out()
        return ended

    def results(
        self, function: Callable[[_Item], _Result], items: Iterable[_Item], within: Deadline = NEVER
    ) -> Iterator[_Result]:
        """The function's values in order. Raises what it raises, `WorkerDied` or `OutOfTime`."""
        for future in [self.submit(function, item) for item in items]:
            while not future.done():
                within.check()
                self.wait(within.remaining)
            yield future.result()

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = True) -> None:
        self._waiting.clear()
        while self._workers:
            self._workers.pop().stop()

    def _hand_out(self) -> None:
        """An idle worker goes on with its group, or begins another, or at the end helps out."""
        while self._waiting:
            worker = next((each for each in self._workers if not each.task), None)
            if worker is None:
                if len(self._workers) >= self.jobs:
                    return
                self._workers.append(worker := _Worker(self._setup, self._growth))
            if worker.group not in self._waiting:
                begun = {each.group for each in self._workers}
                untouched = (group for group in self._waiting if group not in begun)
                worker.group = next(untouched, next(iter(self._waiting)))
            task = self._waiting[worker.group].popleft()
            if not self._waiting[worker.group]:
                del self._waiting[worker.group]
            if task.future.set_running_or_notify_cancel():
                worker.send(task)


class _Worker:
    def __init__(self, setup: Callable[[], object] | None, growth: int | None) -> None:
        if getattr(multiprocessing.current_process(), "_inheriting", False):
            os._exit(_NO_MAIN_GUARD)  # a new worker is running its parent's script again
        context: Any = multiprocessing.get_context("fork" if can_fork() else "spawn")
        self.connection, theirs = context.Pipe()
        self.process = context.Process(target=_serve, args=(theirs, setup, growth), daemon=True)
        self.process.start()
        theirs.close()
        self.task: _Task | None = None
        self.group: Hashable = object()

    def send(self, task: _Task) -> None:
        self.task = task
        with suppress(OSError):  # it has died, which `receive` reports
            self.connection.send(task.work)

    def receive(self) -> Future[Any]:
        assert self.task is not None
        future, self.task = self.task.future, None
        try:
            result, error, retires = self.connection.recv()
        except (EOFError, OSError):
            self.process.join(1)
            result, error, retires = None, WorkerDied(self.process.exitcode), True
        if retires:
            self.stop()
            if self.process.exitcode == _NO_MAIN_GUARD:
                raise InputError(
                    "each worker process imports your script, so a call with several jobs has to "
                    'stand under `if __name__ == "__main__":`'
                )
        if error is None:
            future.set_result(result)
        else:
            future.set_exception(error)
        return future

    def stop(self) -> None:
        self.process.kill()
        self.process.join()
        self.connection.close()


def _serve(connection: Connection, setup: Callable[[], object] | None, growth: int | None) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent ends the run
    threading.Thread(target=_end_with_parent, daemon=True).start()
    multiprocessing.current_process().daemon = False  # so that a task may have a pool of its own
    sys.stdout = sys.stderr  # a task that prints must not spoil `--json`
    allow_long_numbers()
    gc.freeze()  # terms are never freed, so collections find little, and would copy shared pages
    gc.set_threshold(RARELY)
    if setup:
        setup()
    at_first = peak_memory()
    with suppress(EOFError, BrokenPipeError):
        while True:
            work, result, error = connection.recv(), None, None
            try:
                result = work()
            except Exception as raised:
                error = raised
            retires = growth is not None and peak_memory() - at_first > growth
            connection.send((result, error, retires))
            gc.collect()
            gc.freeze()


def _end_with_parent() -> None:
    """Even if that is killed, and this process is deep in a solver."""
    parent = multiprocessing.parent_process()
    assert parent is not None
    while not wait([parent.sentinel], 0.5) and parent.pid is not None:
        if sys.platform != "win32" and os.getppid() != parent.pid:
            break  # a sibling that was forked later holds the sentinel open
    os._exit(0)
