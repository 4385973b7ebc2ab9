"""The record, kept in an output folder, of the files that gearcad made there."""

import hashlib
import json
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from gearcad.io.writing.locks import with_retries

RECORD_FILE = ".gearcad-files.json"


class Entry(NamedTuple):
    """One file in the record."""

    job: str
    """What wrote it: a design, or the batch of one table."""
    sha256: str
    """Of its content then, which shows whether the user has changed it since."""


def digest(path: Path) -> str:
    with with_retries(lambda: path.open("rb")) as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def subfolders(folder: Path, name: str) -> list[Path]:
    """The folders on the way to a file such as "spacers/input.step", the outermost first."""
    parts = name.split("/")
    return [folder.joinpath(*parts[:count]) for count in range(1, len(parts))]


def stays_inside(name: str) -> bool:
    """Whether a name, with "/" after each subfolder, leads down from its folder on every system."""
    return not set(name) & set("\\:\0") and all(part.strip(". ") for part in name.split("/"))


def _is_plain_file(folder: Path, name: str) -> bool:
    if not stays_inside(name) or name == RECORD_FILE:
        return False
    path = folder / name
    return path.is_file() and not any(each.is_symlink() for each in (*subfolders(folder, name), path))


def read_record(folder: Path) -> dict[str, Entry]:
    """Only entries for plain files that are in the folder now: the record is text that anyone can edit."""
    try:
        listed = json.loads(with_retries((folder / RECORD_FILE).read_bytes))
        entries = {name: Entry(**entry) for name, entry in listed.items()}
    except (FileNotFoundError, ValueError, TypeError, AttributeError):
        return {}
    return {name: entry for name, entry in entries.items() if _is_plain_file(folder, name)}


def write_record(folder: Path, entries: Mapping[str, Entry]) -> None:
    text = json.dumps({name: entry._asdict() for name, entry in entries.items()}, indent=1)
    (folder / RECORD_FILE).write_text(text + "\n", encoding="ascii")
