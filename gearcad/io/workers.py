"""Jobs on all cores. A job that fails, or takes its process down, does not stop the others."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Generator, Iterator, Mapping
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor, as_completed
from contextlib import closing, contextmanager
from functools import partial
from typing import TypeVar

from gearcad.errors import OutputError

Job = TypeVar("Job")
Result = TypeVar("Result")

_MOST_WORKERS = 61
"""The limit of Windows."""


def available_cores() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(cores, _MOST_WORKERS)


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _start_worker() -> None:
    """Ctrl-C is the parent's to handle. If that is killed, no worker is left behind."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()


@contextmanager
def _ctrl_c_blocked() -> Iterator[None]:
    """Workers inherit the block, which covers them until they have started."""
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


class Workers:
    """Other processes to run jobs in. With a count of 0, jobs run in this one as they are given."""

    def __init__(self, count: int) -> None:
        self._others = set(multiprocessing.active_children())
        # Not fork: the progress bar's thread may hold a lock.
        context = multiprocessing.get_context("spawn")
        self._pool = ProcessPoolExecutor(count, context, _start_worker) if count else None

    def submit(self, work: Callable[[], Result]) -> Future[Result]:
        done: Future[Result] = Future()
        if self._pool:
            try:
                with _ctrl_c_blocked():
                    return self._pool.submit(_with_cause, work)
            except BrokenExecutor as crash:
                done.set_exception(crash)
        else:
            done.set_result(work())
        return done

    def close(self) -> None:
        """Even idle workers are ended, not asked to leave: CadQuery is slow to shut down, and may crash."""
        if self._pool:
            for worker in set(multiprocessing.active_children()) - self._others:
                worker.terminate()
            self._pool.shutdown()
            self._pool = None


def _with_cause(work: Callable[[], Result]) -> Result:
    try:
        return work()
    except OutputError as error:
        # An error's cause does not cross to the parent process, which words the message.
        raise (error.__cause__ or error) from None


def _in_pool(
    work: Callable[[Job], Result], jobs: Mapping[int, Job], count: int
) -> Generator[tuple[int, Future[Result]], None, None]:
    with closing(Workers(count)) as workers:
        futures = {workers.submit(partial(work, job)): key for key, job in jobs.items()}
        for future in as_completed(futures):
            yield futures[future], future


def run_all(
    work: Callable[[Job], Result], jobs: Mapping[int, Job], workers: int
) -> Generator[tuple[int, Future[Result]], None, None]:
    """Each job's key and finished future, as they come. Close the generator to stop the workers."""
    waiting, workers, suspects = dict(jobs), min(workers, _MOST_WORKERS), 0
    while waiting:
        # A crash fails every job in the pool. Those that were running are tried alone, to find its cause.
        turn = dict([next(iter(waiting.items()))]) if suspects else dict(waiting)
        with closing(_in_pool(work, turn, min(workers, len(turn)))) as finished:
            for key, future in finished:
                if len(turn) == 1 or not isinstance(future.exception(), BrokenExecutor):
                    del waiting[key]
                    yield key, future
        suspects = suspects - 1 if suspects else workers
