"""Jobs on all cores. A job that fails, or takes its process down, does not stop the others."""

import multiprocessing
import os
import signal
import sys
from collections.abc import Callable, Generator, Iterator, Mapping
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor, as_completed
from contextlib import closing, contextmanager
from typing import TypeVar

Job = TypeVar("Job")
Result = TypeVar("Result")

_MOST_WORKERS = 61
"""The limit of Windows."""


def available_cores() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(cores, _MOST_WORKERS)


def _ignore_ctrl_c() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)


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


def _in_pool(
    work: Callable[[Job], Result], jobs: Mapping[int, Job], workers: int
) -> Generator[tuple[int, Future[Result]], None, None]:
    others = set(multiprocessing.active_children())
    # Not fork: the progress bar's thread may hold a lock.
    pool = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), _ignore_ctrl_c)
    try:
        with _ctrl_c_blocked():
            futures = {pool.submit(work, job): key for key, job in jobs.items()}
        for future in as_completed(futures):
            yield futures[future], future
    finally:
        # Even idle workers are ended, not asked to leave: CadQuery is slow to shut down, and may crash.
        for worker in set(multiprocessing.active_children()) - others:
            worker.terminate()
        pool.shutdown()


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
