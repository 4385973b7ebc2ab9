"""Write aside, then rename: several files change together, or none does."""

import errno
import os
import secrets
import shutil
import signal
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from gearcad.errors import OutputError

_PREFIX = ".gearcad-staging-"
_ABANDONED_AFTER = 24 * 3600
"""Seconds. Only a killed process leaves a staging folder behind."""
_REMEDIES = {
    errno.ENOSPC: "Make room on the disk.",
    errno.EACCES: "Choose a folder that you may write to, and close programs that hold its files open.",
    errno.ENAMETOOLONG: "Use a shorter name.",
}


def _output_error(place: Path, error: OSError) -> OutputError:
    remedy = _REMEDIES.get(error.errno or 0, "Choose a folder that can be written to and has room.")
    return OutputError(
        f"{place} could not be written: {error.strerror or error}. Nothing has changed. {remedy}"
    )


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Hold Ctrl-C and termination back until the block has run."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    held: list[int] = []
    numbers = [each for each in (signal.SIGINT, signal.SIGTERM) if signal.getsignal(each) is not None]
    before = {each: signal.signal(each, lambda number, _: held.append(number)) for each in numbers}
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
        if held:
            signal.raise_signal(held[0])


def _remove_abandoned(folder: Path) -> None:
    for old in folder.glob(_PREFIX + "?" * 8):
        with suppress(OSError):
            if time.time() - old.stat().st_mtime > _ABANDONED_AFTER:
                shutil.rmtree(old)


@contextmanager
def staging_folder(folder: Path) -> Iterator[Path]:
    """A scratch folder inside `folder`, and so on its disk. Failures to write become `OutputError`."""
    # Not mkdtemp: on Windows its files would keep their owner-only rights when they are moved out.
    staging, created = folder / (_PREFIX + secrets.token_hex(4)), []
    try:
        if folder.is_file():
            raise OutputError(f"{folder} is a file, but a folder is needed. Choose another name.")
        created = [each for each in (folder, *folder.parents) if not each.exists()]
        staging.mkdir(parents=True)
        _remove_abandoned(folder)
        yield staging
    except OSError as error:
        raise _output_error(folder, error) from error
    except OutputError as error:
        # A writer's own message would name the staging folder.
        if isinstance(error.__cause__, OSError) and _PREFIX in str(error):
            raise _output_error(folder, error.__cause__) from error.__cause__
        raise
    finally:
        with _uninterrupted():
            shutil.rmtree(staging, ignore_errors=True)
            for each in created:
                with suppress(OSError):
                    each.rmdir()


def flush_to_disk(path: Path) -> None:
    """Some disks report that they are full only now."""
    with path.open("rb+") as file:
        os.fsync(file.fileno())


def rename_all(moves: Sequence[tuple[Path, Path]]) -> None:
    """Rename in order, never onto an existing file. If one fails, those before it are undone."""
    with _uninterrupted(), ExitStack() as undo:
        for source, target in moves:
            try:
                if os.path.lexists(target):
                    raise FileExistsError(errno.EEXIST, "another file has taken its name")
                source.rename(target)
            except OSError as error:
                raise _output_error(target if _PREFIX in str(source) else source, error) from error
            undo.callback(target.rename, source)
        undo.pop_all()


@contextmanager
def staged_files(paths: Sequence[Path]) -> Iterator[list[Path]]:
    """Where to write each of `paths`. They take their places, together, if the block succeeds."""
    targets = [Path(os.path.realpath(path)) if path.is_symlink() else path for path in paths]
    with ExitStack() as stack:
        drafts = []
        for target in targets:
            drafts.append(stack.enter_context(staging_folder(target.parent)) / target.name)
            if target.exists() and not (target.is_file() and os.access(target, os.W_OK)):
                raise OutputError(f"{target} is read-only, or not a file. Choose another name.")
        yield drafts
        moves = []
        for draft, target in zip(drafts, targets, strict=True):
            flush_to_disk(draft)
            moves += [(target, draft.with_name("replaced"))] if target.exists() else []
            moves.append((draft, target))
        rename_all(moves)
