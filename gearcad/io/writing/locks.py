"""Sharing a folder: with other runs of gearcad, and with programs that hold a file for a moment."""

import errno
import time
from collections.abc import Callable, Iterator, Sized
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TypeVar

from gearcad.errors import OutputError

Result = TypeVar("Result")

LOCK = ".gearcad-lock"
LONGEST_WAIT = 60.0
"""Seconds to wait for another run. It holds the lock only while it puts its finished files in place."""
PAUSES = (0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.4, 0.4)
"""Seconds between tries: 1.5 in all, so that Ctrl-C never waits long."""
_HELD_OPEN = (errno.EACCES, errno.EPERM, errno.EBUSY)
_NO_LOCKING = (errno.ENOLCK, errno.ENOTSUP)


def with_retries(action: Callable[[], Result], interruptions: Sized = ()) -> Result:
    """Try again while a file is held open, as virus scanners, indexers and sync clients do on Windows.

    `interruptions` is the list that `uninterrupted` fills. Once Ctrl-C is in it, there is no further try.
    """
    for pause in PAUSES:
        try:
            return action()
        except OSError as error:
            if interruptions or not (isinstance(error, PermissionError) or error.errno in _HELD_OPEN):
                raise
        time.sleep(pause)
    return action()


@contextmanager
def folder_lock(folder: Path, timeout: float | None = None) -> Iterator[None]:
    """Lock the folder: one run at a time, among processes and threads. A killed run's lock is freed."""
    from filelock import FileLock, Timeout

    lock = FileLock(folder / LOCK, timeout=LONGEST_WAIT if timeout is None else timeout)
    try:
        with_retries(lock.acquire)
    except Timeout:
        raise OutputError(
            f"Another run of gearcad is still putting its files into {folder}. Nothing has changed. "
            "Let it finish, or choose another folder."
        ) from None
    except OSError as error:
        # Some network drives cannot lock, and are written to all the same.
        if error.errno not in _NO_LOCKING:
            raise
    try:
        yield
    finally:
        # Before the release: a run that waits on this file then sees that it is gone, and makes a new one.
        with suppress(OSError):
            (folder / LOCK).unlink()
        lock.release()
