"""Write aside, then rename: several files change together, or none does."""

import errno
import os
import secrets
import shutil
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import NamedTuple

from gearcad.errors import OutputError
from gearcad.interrupts import uninterrupted
from gearcad.io import leftovers
from gearcad.io.writing.locks import LOCK, folder_lock, with_retries

_PREFIX = ".gearcad-staging-"
_EARLIER_PREFIX = "gearcad-earlier-"
"""Of the folder where replaced files wait until the new ones are all in place. It is never swept away."""
_ABANDONED_AFTER = 24 * 3600
"""Seconds. Only a killed process leaves a staging folder behind."""
_REMEDIES = {
    errno.ENOSPC: "Make room on the disk.",
    errno.EACCES: "Choose a folder that you may write to, and close programs that hold its files open.",
    errno.ENAMETOOLONG: "Use a shorter name.",
}


class Move(NamedTuple):
    source: Path
    target: Path


def _output_error(place: Path, error: OSError, state: str = "Nothing has changed.") -> OutputError:
    remedy = _REMEDIES.get(error.errno or 0, "Choose a folder that can be written to and has room.")
    return OutputError(f"{place} could not be written: {error.strerror or error}. {state} {remedy}")


def _remove_abandoned(folder: Path) -> None:
    for old in folder.glob(_PREFIX + "?" * 8):
        with suppress(OSError):
            if time.time() - old.stat().st_mtime > _ABANDONED_AFTER:
                shutil.rmtree(old)


def remove_if_empty(folders: Iterable[Path]) -> None:
    """The deepest first, so that a folder which held only empty ones goes too."""
    for each in sorted(set(folders), key=lambda each: -len(each.parts)):
        with suppress(OSError):
            each.rmdir()


def remove_tree(folder: Path) -> None:
    try:
        with_retries(partial(shutil.rmtree, folder))
    except OSError:
        shutil.rmtree(folder, ignore_errors=True)


def _missing_folders(folder: Path) -> list[Path]:
    return [each for each in (folder, *folder.parents) if not each.exists()]


@contextmanager
def staging_folder(folder: Path) -> Iterator[Path]:
    """A scratch folder inside `folder`, and so on its disk. Failures to write become `OutputError`."""
    # Not mkdtemp: on Windows its files would keep their owner-only rights when they are moved out.
    staging, created = folder / (_PREFIX + secrets.token_hex(4)), []
    try:
        if folder.is_file():
            raise OutputError(f"{folder} is a file, but a folder is needed. Choose another name.")
        created = _missing_folders(folder)
        leftovers.report("staging", str(staging.absolute()))
        for each in created:
            leftovers.report("created", str(each.absolute()))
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
        with uninterrupted():
            remove_tree(staging)
            remove_if_empty(created)


def clear_away(staging: Sequence[Path], created: Sequence[Path]) -> None:
    """Remove what `staging_folder` made in a process that was ended on the spot."""
    for each in staging:
        # Twice: a worker that is being killed may still finish making one file.
        for _ in range(2):
            shutil.rmtree(each, ignore_errors=True)
        if (each.parent / LOCK).exists():
            # Taking the lock and leaving it removes its file, unless another run holds it.
            with suppress(OSError, OutputError), folder_lock(each.parent, timeout=0):
                pass
    remove_if_empty(created)


def flush_to_disk(path: Path) -> None:
    """Some disks report that they are full only now."""
    with with_retries(partial(path.open, "rb+")) as file:
        os.fsync(file.fileno())


def earlier_folder(folder: Path) -> Path:
    """A new name inside `folder`, for `rename_all` to set replaced files aside in."""
    return folder / (_EARLIER_PREFIX + secrets.token_hex(4))


def _rename(source: Path, target: Path) -> None:
    if os.path.lexists(target):
        raise FileExistsError(errno.EEXIST, "another file has taken its name")
    source.rename(target)


def _undo(done: Sequence[Move]) -> list[Move]:
    """Take the moves back, and return those that could not be."""
    stuck = []
    for move in reversed(done):
        try:
            with_retries(partial(_rename, move.target, move.source))
        except OSError:
            stuck.append(move)
    return stuck


def _is_new_file(move: Move) -> bool:
    """Whether the move brings a file in from a staging folder. The others set an earlier file aside."""
    return _PREFIX in str(move.source)


def _state_after(stuck: Sequence[Move]) -> str:
    """Tell the user where each file is whose move could not be undone."""
    if not stuck:
        return "Nothing has changed."
    facts = [
        f"{move.target} is the new file"
        if _is_new_file(move)
        else f"the earlier {move.source.name} is now {move.target}"
        for move in stuck
    ]
    more = f"; and likewise {len(facts) - 6} more" if len(facts) > 6 else ""
    return f"No file is lost, but some could not be put back: {'; '.join(facts[:6])}{more}."


def rename_all(moves: Sequence[Move], earlier: Sequence[Path]) -> None:
    """Rename in order, never onto an existing file. If one fails, those before it are undone.

    The folders `earlier` take the files that are replaced. They are deleted once every move has succeeded.
    """
    created: list[Path] = []
    with uninterrupted() as interruptions:
        for at, move in enumerate(moves):
            try:
                created += _missing_folders(move.target.parent)
                move.target.parent.mkdir(parents=True, exist_ok=True)
                with_retries(partial(_rename, move.source, move.target), interruptions)
            except OSError as error:
                state = _state_after(_undo(moves[:at]))
                remove_if_empty(created)
                users_file = move.target if _is_new_file(move) else move.source
                raise _output_error(users_file, error, state) from error
        for each in earlier:
            remove_tree(each)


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
        for draft in drafts:
            flush_to_disk(draft)
        # In one order, so that two runs never wait for each other.
        for folder in sorted({target.parent.resolve() for target in targets}):
            stack.enter_context(folder_lock(folder))
        earlier = {target.parent: earlier_folder(target.parent) for target in targets}
        leaving = [Move(each, earlier[each.parent] / each.name) for each in targets if each.exists()]
        rename_all([*leaving, *map(Move, drafts, targets)], list(earlier.values()))
