"""Runs the command in a child process, so that Ctrl-C acts at once.

Python handles a signal only between its own instructions. CadQuery's calls last for seconds, and an exception
raised while it loads can crash it. So the child leaves Ctrl-C to the system, which ends it on the spot, and
this small parent clears up after it. The child holds signals back only while it renames finished files.
"""

import json
import os
import selectors
import signal
import sys
import threading
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from gearcad.interrupts import STOP_SIGNALS
from gearcad.io import leftovers

_CLEAR_PROGRESS_BAR = "\r\x1b[2K\x1b[?25h"
"""Erases the line, and shows the cursor again."""


def _pipe() -> tuple[int, int]:
    """A pipe whose ends are numbered from 3. They would otherwise take the place of a closed stdout."""
    import fcntl

    ends = os.pipe()
    reading, writing = (fcntl.fcntl(end, fcntl.F_DUPFD_CLOEXEC, 3) for end in ends)
    for end in ends:
        os.close(end)
    return reading, writing


def _end_with_parent(lifeline: int) -> None:
    """The parent never writes to this pipe, so the read returns only when the parent has ended."""
    os.read(lifeline, 1)
    os.kill(os.getpid(), signal.SIGTERM)


def _become_child(reports: int, lifeline: int, stop_signals: Iterable[int]) -> None:
    for number in stop_signals:
        signal.signal(number, signal.SIG_DFL)
    leftovers.report_to(reports)
    # multiprocessing's helper process frees a stopped child's semaphores, and need not say so.
    sys.warnoptions.append("ignore:resource_tracker")
    threading.Thread(target=_end_with_parent, args=(lifeline,), daemon=True).start()


def _clear_up(lines: Iterable[bytes]) -> None:
    """End the workers and remove the folders that a stopped child reported through `leftovers`."""
    from gearcad.io.writing.staging import clear_away

    # The last line may have been cut short.
    reports = [json.loads(line) for line in lines if line.endswith(b"\n")]
    # Each report of the workers replaces the one before.
    for worker in dict(reports).get("workers", []):
        with suppress(OSError):
            os.kill(worker, signal.SIGKILL)
    staging = [Path(path) for kind, path in reports if kind == "staging"]
    created = [Path(path) for kind, path in reports if kind == "created"]
    clear_away(staging, created)
    with suppress(OSError):
        if sys.stderr.isatty() and os.environ.get("TERM") != "dumb":
            sys.stderr.write(_CLEAR_PROGRESS_BAR)


def _read_reports(pipe: int) -> list[bytes]:
    """The lines that the child reports, until it ends.

    A signal that comes together with a report interrupts no read, and its handler would wait for ever. So
    signals wake this loop through a pipe of their own.
    """
    wakeup_read, wakeup_write = _pipe()
    os.set_blocking(wakeup_write, False)
    signal.set_wakeup_fd(wakeup_write, warn_on_full_buffer=False)
    received = bytearray()
    with selectors.DefaultSelector() as selector:
        for each in (pipe, wakeup_read):
            selector.register(each, selectors.EVENT_READ)
        while True:
            for ready, _ in selector.select():
                if not (chunk := os.read(ready.fd, 65536)):
                    return bytes(received).splitlines(keepends=True)
                if ready.fd == pipe:
                    received += chunk


def supervise() -> int | None:
    """Fork. The child gets None at once and does the work.

    The parent gets the child's exit status, or minus the number of the signal that ended it. It is also
    None where a process cannot fork, as on Windows, or should not, since it has other threads.
    """
    if not hasattr(os, "fork") or threading.active_count() > 1:
        return None
    stop_signals = [each for each in STOP_SIGNALS if signal.getsignal(each) != signal.SIG_IGN]
    for stream in (sys.stdout, sys.stderr):
        stream.flush()
    # If the caller has set SIGCHLD to be ignored, the system would discard the child's status.
    signal.signal(signal.SIGCHLD, signal.SIG_DFL)
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, stop_signals)
    try:
        reports_read, reports_write = _pipe()
        lifeline_read, lifeline_write = _pipe()
        child = os.fork()
        for unused in (reports_write, lifeline_read) if child else (reports_read, lifeline_write):
            os.close(unused)
        if not child:
            _become_child(reports_write, lifeline_read, stop_signals)
            return None
        for number in stop_signals:
            signal.signal(number, lambda number, _: os.kill(child, number))
    except OSError:
        return None
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)
    reports = _read_reports(reports_read)
    for number in stop_signals:
        signal.signal(number, signal.SIG_IGN)
    status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    if status < 0:
        _clear_up(reports)
    return status
