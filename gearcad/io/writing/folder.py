"""An output folder. A list inside it records the files that gearcad made: no others are touched."""

import hashlib
import json
import os
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path
from typing import NamedTuple

from gearcad.errors import OutputError
from gearcad.io.writing.staging import flush_to_disk, rename_all, staging_folder

MANIFEST = ".gearcad-files.json"
DESIGN = "design"
"""The job that writes a design. A batch's job is "batch" and its table's name."""


class EditedFileWarning(UserWarning):
    """A file that gearcad made was changed since, and has been kept under another name."""


class _Record(NamedTuple):
    job: str
    sha256: str


def _digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _read_manifest(folder: Path) -> dict[str, _Record]:
    """Only entries for plain files that are in the folder now: the list is text that anyone can edit."""
    try:
        listed = {
            name: _Record(**entry) for name, entry in json.loads((folder / MANIFEST).read_bytes()).items()
        }
    except (FileNotFoundError, ValueError, TypeError, AttributeError):
        return {}
    present = {each.name for each in folder.iterdir() if each.is_file() and not each.is_symlink()}
    return {name: record for name, record in listed.items() if name in present - {MANIFEST}}


class OutputFolder:
    """The files of one job, written to `staging`. They replace that job's earlier files as a whole."""

    def __init__(self, folder: Path, staging: Path, job: str, source: Path | None) -> None:
        self.staging = staging / "new"
        self.staging.mkdir()
        self._folder, self.scratch, self._job, self._source = folder, staging, job, source

    def _records(self) -> dict[str, _Record]:
        records, source = _read_manifest(self._folder), self._source
        if source and source.parent.samefile(self._folder):
            records.setdefault(source.name, _Record(self._job, _digest(source)))
        return records

    def claim(self, names: Iterable[str]) -> None:
        """Refuse names that are taken by files which this job may not replace."""
        records = {name.casefold(): record for name, record in self._records().items()}
        taken = [name for name in names if os.path.lexists(self._folder / name)]
        if foreign := [name for name in taken if name.casefold() not in records]:
            raise OutputError(
                f"{self._folder} holds {', '.join(foreign[:5])}, which gearcad has no record of making "
                "and will not replace. Choose another folder, or move what is in the way."
            )
        for name in taken:
            job = records[name.casefold()].job
            if (job == DESIGN) != (self._job == DESIGN):
                raise OutputError(
                    f"{self._folder / name} belongs to an earlier {job}, whose other files would no longer "
                    "agree with it. Choose another folder."
                )

    def _spare_name(self, path: Path, new: Iterable[str]) -> Path:
        names = (f"{path.stem}.edited{f'-{n}' if n > 1 else ''}{path.suffix}" for n in count(1))
        return next(
            path.with_name(n) for n in names if n not in new and not os.path.lexists(path.with_name(n))
        )

    def _commit(self) -> None:
        new = {each.name: _Record(self._job, _digest(each)) for each in sorted(self.staging.iterdir())}
        if not new:
            return
        self.claim(new)
        records, folded = self._records(), {name.casefold() for name in new}
        old = [
            name for name, record in records.items() if record.job == self._job or name.casefold() in folded
        ]
        edited = {
            path: self._spare_name(path, new)
            for path in (self._folder / name for name in old)
            if _digest(path) != records[path.name].sha256
        }
        kept = {name: record for name, record in records.items() if name not in old}
        manifest = json.dumps({name: record._asdict() for name, record in (kept | new).items()}, indent=1)
        (self.staging / MANIFEST).write_text(manifest + "\n", encoding="ascii")
        for each in self.staging.iterdir():
            flush_to_disk(each)
        leaving = [self._folder / name for name in (*old, MANIFEST) if (self._folder / name).is_file()]
        # Out, then the list, then in: even after a power cut, old and new files never lie side by side.
        rename_all(
            [(path, edited.get(path, self.scratch / f"old-{at}")) for at, path in enumerate(leaving)]
            + [(self.staging / name, self._folder / name) for name in (MANIFEST, *new)]
        )
        for path, spare in edited.items():
            message = f"{path} was changed after gearcad made it. That version is kept as {spare.name}."
            warnings.warn(message, EditedFileWarning, stacklevel=2)


@contextmanager
def output_folder(folder: Path, job: str, source: Path | None = None) -> Iterator[OutputFolder]:
    """The folder changes only if the block succeeds. `source`, a saved design, counts as gearcad's own."""
    with staging_folder(folder) as staging:
        output = OutputFolder(folder, staging, job, source)
        yield output
        output._commit()
