"""An output folder. Only files that its record lists as gearcad's own are ever touched.

The record names the job that wrote each file: a design, or the batch of one table. A job claims its files'
names, writes them to a staging folder, and at the end they replace the files of its last run, all together.
"""

import os
import warnings
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from gearcad.errors import OutputError
from gearcad.io.wording import first_few
from gearcad.io.writing.locks import folder_lock
from gearcad.io.writing.record import (
    RECORD_FILE,
    Entry,
    digest,
    read_record,
    stays_inside,
    subfolders,
    write_record,
)
from gearcad.io.writing.staging import (
    Move,
    earlier_folder,
    flush_to_disk,
    remove_if_empty,
    rename_all,
    staging_folder,
)

DESIGN = "design"
"""The job that writes a design. Any other job is a batch: see `batch_job`."""
_BATCH = "batch of "


class EditedFileWarning(UserWarning):
    """A file that gearcad made was changed since, and has been kept under another name."""


class DisplacedFileWarning(UserWarning):
    """A batch needed the name of another table's file, which has been kept under another name."""


def batch_job(table: Path, folder: Path) -> str:
    """Tables are told apart by their path from the folder, which holds when a whole project is moved."""
    home = table.parent.resolve()
    try:
        way = Path(os.path.relpath(home, folder.resolve()))
    except ValueError:
        # Another drive of Windows.
        way = home
    return f"{_BATCH}{way.as_posix()}/{table.name}"


class OutputFolder:
    """The files of one job, written to `staging`. They replace that job's earlier files as a whole.

    Names are relative, with "/" after a subfolder: "spacers/input_spacer.step".
    """

    def __init__(self, folder: Path, staging: Path, job: str, source: Path | None) -> None:
        self.staging = staging / "new"
        self.staging.mkdir()
        self.scratch = staging
        """For working files, which are thrown away."""
        self._folder, self._job, self._source = folder, job, source
        self._kept: set[str] = set()
        self._superseded: set[str] = set()

    def _record(self) -> dict[str, Entry]:
        record, source = read_record(self._folder), self._source
        if source and source.parent.samefile(self._folder):
            record.setdefault(source.name, Entry(self._job, digest(source)))
        return record

    def claim(self, names: Iterable[str]) -> None:
        """Refuse names that are taken by files which this job may not replace; make their subfolders."""
        names = list(names)
        if outside := [name for name in names if not stays_inside(name)]:
            raise OutputError(f"{outside[0]!r} is not a name inside {self._folder}. Choose another.")
        with folder_lock(self._folder):
            self._require_free(names, self._record())
        for name in names:
            (self.staging / name).parent.mkdir(parents=True, exist_ok=True)

    def earlier_files(self) -> list[str]:
        """The names of the files from this job's last run."""
        with folder_lock(self._folder):
            return [name for name, entry in self._record().items() if entry.job == self._job]

    def keep(self, names: Iterable[str]) -> None:
        """Leave these earlier files in place, unless new ones take their names."""
        self._kept.update(map(str.casefold, names))

    def supersede(self, names: Iterable[str]) -> None:
        """Clear away files of these names, whichever batch made them: they would contradict the new ones."""
        self._superseded.update(map(str.casefold, names))

    def _is_same_kind(self, job: str) -> bool:
        """A batch may take a name from another batch, but not from a design; nor a design from a batch."""
        return (job == DESIGN) == (self._job == DESIGN)

    def _require_free(self, names: Collection[str], record: Mapping[str, Entry]) -> None:
        jobs = {name.casefold(): entry.job for name, entry in record.items()}
        taken = [name for name in names if os.path.lexists(self._folder / name)]
        foreign = [name for name in taken if name.casefold() not in jobs]
        for subfolder in sorted({each for name in names for each in subfolders(self._folder, name)}):
            if subfolder.is_symlink() or subfolder.is_file():
                foreign.append(subfolder.relative_to(self._folder).as_posix())
        if foreign:
            raise OutputError(
                f"{self._folder} holds {', '.join(foreign[:5])}, which gearcad has no record of making "
                "and will not replace. Choose another folder, or move what is in the way."
            )
        for name in taken:
            job = jobs[name.casefold()]
            if not self._is_same_kind(job):
                raise OutputError(
                    f"{self._folder / name} belongs to an earlier {job}, whose other files would no longer "
                    "agree with it. Choose another folder."
                )

    def _leaving(self, record: Mapping[str, Entry], new: Collection[str]) -> list[str]:
        """The files that must go: those whose names are needed, and the rest of this job's last run."""
        needed = self._superseded | {name.casefold() for name in new}
        return [
            name
            for name, entry in record.items()
            if (name.casefold() in needed and self._is_same_kind(entry.job))
            or (entry.job == self._job and name.casefold() not in self._kept)
        ]

    def _spare_name(self, name: str, label: str, new: Collection[str]) -> Path:
        """The first of wheel.LABEL.step, wheel.LABEL-2.step and so on that is free."""
        path, number = Path(name), 1
        spare = path.with_stem(f"{path.stem}.{label}")
        while spare.as_posix() in new or os.path.lexists(self._folder / spare):
            number += 1
            spare = path.with_stem(f"{path.stem}.{label}-{number}")
        return self._folder / spare

    def _is_of_another_table(self, entry: Entry) -> bool:
        # Release 0.1 recorded a table by its name alone.
        return entry.job not in (self._job, _BATCH + self._job.rpartition("/")[2])

    def _moves_out(
        self, leaving: Mapping[str, Entry], new: Mapping[str, Entry], discards: Path
    ) -> tuple[list[Move], list[UserWarning]]:
        """Where each old file goes, and what to tell the user.

        A file that the user edited, or that another table made, is kept under a spare name. The others go
        to the folder `discards`.
        """
        folder = self._folder
        moves, notes, displaced = [], list[UserWarning](), []
        for name, entry in leaving.items():
            written_again = name in new and new[name].sha256 == entry.sha256
            if digest(folder / name) != entry.sha256:
                target = self._spare_name(name, "edited", new)
                changed = f"{folder / name} was changed after gearcad made it."
                notes.append(EditedFileWarning(f"{changed} That version is kept as {target.name}."))
            elif self._is_of_another_table(entry) and not written_again:
                target = self._spare_name(name, "earlier", new)
                displaced.append(target.name)
            else:
                target = discards / name
            moves.append(Move(folder / name, target))
        if displaced:
            clash = f"Another table had made gears of the same names in {folder}."
            notes.append(DisplacedFileWarning(f"{clash} Its files are kept as {first_few(displaced)}."))
        return moves, notes

    def _replace(self, new: Mapping[str, Entry]) -> list[UserWarning]:
        """Put the new files in place, and return what the user must be told of the old ones."""
        folder, record = self._folder, self._record()
        self._require_free(new, record)
        leaving = {name: record[name] for name in self._leaving(record, new)}
        staying = {name: entry for name, entry in record.items() if name not in leaving}
        discards = earlier_folder(folder)
        moves_out, notes = self._moves_out(leaving, new, discards)
        if (folder / RECORD_FILE).is_file():
            moves_out.append(Move(folder / RECORD_FILE, discards / RECORD_FILE))
        write_record(self.staging, staying | dict(new))
        flush_to_disk(self.staging / RECORD_FILE)
        moves_in = [Move(self.staging / name, folder / name) for name in (RECORD_FILE, *new)]
        # Out, then the record, then in: even after a power cut, old and new files never lie side by side.
        rename_all(moves_out + moves_in, [discards])
        remove_if_empty(each for name in leaving for each in subfolders(folder, name))
        return notes

    def _commit(self) -> None:
        new = {}
        for path in sorted(each for each in self.staging.rglob("*") if each.is_file()):
            flush_to_disk(path)
            new[path.relative_to(self.staging).as_posix()] = Entry(self._job, digest(path))
        if not new:
            return
        with folder_lock(self._folder):
            notes = self._replace(new)
        for note in notes:
            warnings.warn(note, stacklevel=2)


@contextmanager
def output_folder(folder: Path, job: str, source: Path | None = None) -> Iterator[OutputFolder]:
    """The folder changes only if the block succeeds. `source`, a saved design, counts as gearcad's own."""
    with staging_folder(folder) as staging:
        output = OutputFolder(folder, staging, job, source)
        yield output
        output._commit()
