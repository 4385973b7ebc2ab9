"""From arguments to an exit status, with a message and never a traceback."""

import io
import os
import signal
import sys
import warnings
from collections.abc import Sequence
from contextlib import suppress
from types import TracebackType
from typing import NoReturn

from gearcad.cli.status import BAD_INPUT, FAILED, INTERRUPTED, status_of
from gearcad.cli.streams import complain
from gearcad.cli.supervisor import supervise
from gearcad.errors import GearcadError
from gearcad.interrupts import STOP_SIGNALS
from gearcad.io.tuning import tune_process

_STOPPED = "Stopped. No file was left half written."


def _run_command(arguments: Sequence[str]) -> int:
    from gearcad.cli.app import app

    try:
        app(list(arguments), prog_name="gearcad")
    except SystemExit as end:
        return int(end.code or 0)
    return 0


def run(arguments: Sequence[str]) -> int:
    """Run one command in this process, and return its exit status."""
    with warnings.catch_warnings():
        warnings.showwarning = lambda message, *_, **__: complain(f"Note: {message}")
        try:
            status = _run_command(arguments)
        except GearcadError as error:
            complain(f"Error: {error}")
            status = status_of(error)
        except KeyboardInterrupt:
            status = INTERRUPTED
    if status == INTERRUPTED:
        complain(_STOPPED)
    return status


def _exit(status: int) -> NoReturn:
    """End the process with this status, whatever happens as Python shuts down."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        sys.stdout.flush()
    except OSError as error:
        if not isinstance(error, BrokenPipeError):
            complain(f"Error: the result could not be printed: {error.strerror}.")
        os._exit(status or BAD_INPUT)
    if "OCP" not in sys.modules:
        sys.exit(status)
    # CadQuery's libraries can crash while Python shuts down, which would replace the status.
    with suppress(OSError):
        sys.stderr.flush()
    if sys.platform == "win32":
        import ctypes

        # os._exit would still unload them. The handle -1 is this process.
        ctypes.windll.kernel32.TerminateProcess(ctypes.c_void_p(-1), status)
    os._exit(status)


def _on_uncaught(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
    if os.environ.get("GEARCAD_DEBUG"):
        sys.__excepthook__(kind, error, trace)
    elif isinstance(error, MemoryError):
        complain("Error: the computer ran out of memory. Close other programs, or narrow the search.")
    elif isinstance(error, OSError):
        complain(f"Error: {error}.")
    elif not isinstance(error, KeyboardInterrupt):
        complain(
            f"Error: gearcad met a fault of its own ({kind.__name__}: {error}). Please report it with "
            "your input; set GEARCAD_DEBUG=1 to see where it lies."
        )
    if kind is KeyboardInterrupt:
        _exit(INTERRUPTED)
    _exit(BAD_INPUT if isinstance(error, OSError) else FAILED)


def _status_after(ending: int) -> int:
    """The exit status, from what `supervise` returned. A child that a signal ended could not say why."""
    if ending >= 0:
        return ending
    stopped = -ending in STOP_SIGNALS
    crashed = (
        f"Error: gearcad crashed, or ran out of memory ({signal.strsignal(-ending)}). No file was left half "
        "written. Please report it with your input."
    )
    with suppress(OSError):
        complain(_STOPPED if stopped else crashed)
        sys.stderr.flush()
    return INTERRUPTED if stopped else FAILED


def main() -> NoReturn:
    """The `gearcad` command."""
    tune_process()
    sys.excepthook = _on_uncaught
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:
            # Closed by the caller, or pythonw.
            setattr(sys, name, io.StringIO())
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    if (ending := supervise()) is not None:
        # This is the parent process, and its child has run the command.
        os._exit(_status_after(ending))
    _exit(run(sys.argv[1:]))
