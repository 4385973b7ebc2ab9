"""Files change whole or not at all, and only gearcad's own are replaced."""

import csv
import errno
import json
import os
import signal
import threading
from concurrent.futures import ThreadPoolExecutor
from itertools import count
from pathlib import Path, PureWindowsPath

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gearcad.errors import OutputError
from gearcad.io.writing import locks
from gearcad.io.writing.folder import (
    DESIGN,
    DisplacedFileWarning,
    EditedFileWarning,
    batch_job,
    output_folder,
)
from gearcad.io.writing.record import RECORD_FILE
from gearcad.io.writing.staging import staged_files
from gearcad.io.writing.text import csv_bytes, file_stem
from tests.support.command_line import snapshot


def fill(folder, files, job=DESIGN, then=None):
    with output_folder(folder, job) as output:
        output.claim(files)
        for name, text in files.items():
            (output.staging / name).write_text(text)
        if then:
            raise then


def texts(folder):
    return {name: content.decode() for name, content in snapshot(folder).items() if name != RECORD_FILE}


def test_a_new_design_leaves_nothing_of_the_old_and_all_of_the_users(tmp_path):
    fill(tmp_path, {"a.step": "old", "b.step": "old"})
    (tmp_path / "mine.step").write_text("mine")
    fill(tmp_path, {"a.step": "new", "c.step": "new"})
    assert texts(tmp_path) == {"a.step": "new", "c.step": "new", "mine.step": "mine"}


def test_a_users_file_in_the_way_stops_everything(tmp_path):
    fill(tmp_path, {"a.step": "old"})
    (tmp_path / "b.step").write_text("mine")
    before = snapshot(tmp_path)
    with pytest.raises(OutputError, match=r"b\.step, which gearcad has no record"):
        fill(tmp_path, {"a.step": "new", "b.step": "new"})
    assert snapshot(tmp_path) == before


def test_each_edited_version_is_kept(tmp_path):
    fill(tmp_path, {"a.dxf": "made"})
    for edit in ("first", "second"):
        (tmp_path / "a.dxf").write_text(edit)
        with pytest.warns(EditedFileWarning):
            fill(tmp_path, {"a.dxf": "made"})
    assert texts(tmp_path) == {"a.dxf": "made", "a.edited.dxf": "first", "a.edited-2.dxf": "second"}


def test_a_batch_and_a_design_share_a_folder_but_no_file(tmp_path):
    fill(tmp_path, {"wheel.step": "design"})
    fill(tmp_path, {"idler.step": "batch"}, "batch of a.csv")
    with pytest.raises(OutputError, match="belongs to an earlier design"):
        fill(tmp_path, {"wheel.step": "batch"}, "batch of a.csv")
    fill(tmp_path, {"wheel.step": "design 2"})
    assert texts(tmp_path) == {"wheel.step": "design 2", "idler.step": "batch"}


def test_the_list_of_files_cannot_point_outside_its_folder(tmp_path):
    outside, folder = tmp_path / "outside.txt", tmp_path / "out"
    outside.write_text("mine")
    fill(folder, {"a.step": "mine"})
    record = json.loads((folder / RECORD_FILE).read_text())["a.step"]
    (folder / RECORD_FILE).write_text(
        json.dumps({"a.step": record, "../outside.txt": record, str(outside): record})
    )
    fill(folder, {"a.step": "new"})
    assert outside.read_text() == "mine"


@pytest.mark.parametrize(
    ("fault", "raised"),
    [(KeyboardInterrupt(), KeyboardInterrupt), (OSError(errno.ENOSPC, "No space"), OutputError)],
)
def test_a_fault_while_writing_changes_nothing(tmp_path, fault, raised):
    fill(tmp_path, {"a.step": "old"})
    before = snapshot(tmp_path)
    for folder in (tmp_path, tmp_path / "new" / "deeper"):
        with pytest.raises(raised):
            fill(folder, {"a.step": "new"}, then=fault)
    assert snapshot(tmp_path) == before


EVERY_TRY = len(locks.PAUSES) + 1


def on_rename(monkeypatch, number, action, times=EVERY_TRY):
    """From one call on, and by default for as long as it is tried again. Nothing really waits."""
    calls, rename = count(), Path.rename

    def counted(source, target):
        if number <= next(calls) < number + times:
            action()
        return rename(source, target)

    monkeypatch.setattr(Path, "rename", counted)
    monkeypatch.setattr(locks, "PAUSES", [0] * len(locks.PAUSES))


def deny():
    raise PermissionError(errno.EACCES, "The file is open in another program")


@pytest.mark.parametrize("number", range(6))
def test_any_failed_rename_is_rolled_back(tmp_path, monkeypatch, number):
    fill(tmp_path, {"a.step": "old", "keys/b.step": "old"})
    before = snapshot(tmp_path)
    on_rename(monkeypatch, number, deny)
    with pytest.raises(OutputError, match=r"open in another program\. Nothing has changed"):
        fill(tmp_path, {"covers/end/c.step": "new", "d.step": "new"})
    assert snapshot(tmp_path) == before


@pytest.mark.parametrize("number", range(6))
def test_a_file_that_is_locked_for_a_moment_is_waited_for(tmp_path, monkeypatch, number):
    fill(tmp_path, {"a.step": "old", "b.step": "old"})
    on_rename(monkeypatch, number, deny, times=4)
    fill(tmp_path, {"a.step": "new", "c.step": "new"})
    assert texts(tmp_path) == {"a.step": "new", "c.step": "new"}


@pytest.mark.parametrize("number", range(1, 6))
def test_a_rollback_that_fails_loses_no_file_and_says_where_each_is(tmp_path, monkeypatch, number):
    fill(tmp_path, {"a.step": "old a", "b.step": "old b"})
    on_rename(monkeypatch, number, deny, times=1000)
    with pytest.raises(OutputError, match="could not be put back") as refusal:
        fill(tmp_path, {"a.step": "new", "c.step": "new"})
    places = {text: name for name, text in texts(tmp_path).items()}
    assert "old b" in places and str(tmp_path / places["old a"]) in str(refusal.value)
    assert "Nothing has changed" not in str(refusal.value)


def test_a_named_file_survives_a_rollback_that_fails(tmp_path, monkeypatch):
    (tmp_path / "a.step").write_text("old")
    on_rename(monkeypatch, 1, deny, times=1000)
    with pytest.raises(OutputError, match="is now"), staged_files([tmp_path / "a.step"]) as (draft,):
        draft.write_text("new")
    assert [each.read_text() for each in tmp_path.rglob("a.step")] == ["old"]


def test_subfolders_come_and_go_with_their_files(tmp_path):
    fill(tmp_path, {"a.step": "1", "spacers/in/a.step": "1", "keys/a.step": "1", "covers/a.dxf": "1"})
    (tmp_path / "keys" / "mine.txt").write_text("mine")
    (tmp_path / "covers" / "a.dxf").write_text("changed")
    with pytest.warns(EditedFileWarning):
        fill(tmp_path, {"a.step": "2"})
    assert texts(tmp_path) == {
        "a.step": "2",
        "keys": "folder",
        "keys/mine.txt": "mine",
        "covers": "folder",
        "covers/a.edited.dxf": "changed",
    }


@pytest.mark.parametrize("name", ["keys/mine.txt", "notes/a.step", "../a.step", "/a.step"])
def test_a_subfolder_leads_to_no_file_of_the_users(tmp_path, name):
    (tmp_path / "out" / "keys").mkdir(parents=True)
    for mine in ("keys/mine.txt", "notes"):
        (tmp_path / "out" / mine).write_text("mine")
    before = snapshot(tmp_path)
    with pytest.raises(OutputError, match=r"no record of making|not a name inside"):
        fill(tmp_path / "out", {name: "new"})
    assert snapshot(tmp_path) == before


def test_runs_at_once_leave_one_whole_design_and_a_whole_record(tmp_path):
    runs = [(DESIGN, {f"{name}.step": str(at) for name in ("a", "b", at)}) for at in range(3)]
    runs += [(f"batch of ./{at}.csv", {f"gear {at}.step": "batch"}) for at in range(3)]
    start = threading.Barrier(len(runs))

    def run(job, files):
        with output_folder(tmp_path, job) as output:
            for name, text in files.items():
                (output.staging / name).write_text(text)
            start.wait()

    for _ in range(3):
        with ThreadPoolExecutor(len(runs)) as pool:
            list(pool.map(run, *zip(*runs, strict=True)))
        found = texts(tmp_path)
        assert found == runs[int(found["a.step"])][1] | {f"gear {at}.step": "batch" for at in range(3)}
        assert json.loads((tmp_path / RECORD_FILE).read_text()).keys() == found.keys()


def test_a_run_that_never_gets_its_turn_changes_nothing(tmp_path, monkeypatch):
    monkeypatch.setattr(locks, "LONGEST_WAIT", 0)
    fill(tmp_path, {"a.step": "old"})
    with locks.folder_lock(tmp_path):
        with pytest.raises(OutputError, match="Another run"):
            fill(tmp_path, {"a.step": "new"})
        with pytest.raises(OutputError, match="Another run"), staged_files([tmp_path / "a.step"]) as (draft,):
            draft.write_text("new")
    assert texts(tmp_path) == {"a.step": "old"}


def test_tables_of_one_name_in_two_folders_keep_their_files(tmp_path):
    out = tmp_path / "out"
    first, second = (batch_job(tmp_path / each / "gears.csv", out) for each in "ab")
    fill(out, {"idler.dxf": "a", "pinion.dxf": "a", "same.dxf": "both"}, first)
    with pytest.warns(DisplacedFileWarning, match=r"kept as pinion\.earlier\.dxf\.$"):
        fill(out, {"pinion.dxf": "b", "same.dxf": "both"}, second)
    assert texts(out) == {"idler.dxf": "a", "pinion.earlier.dxf": "a", "pinion.dxf": "b", "same.dxf": "both"}


def test_a_batch_replaces_what_release_0_1_made_of_its_table(tmp_path):
    fill(tmp_path, {"pinion.dxf": "old"}, "batch of gears.csv")
    fill(tmp_path, {"pinion.dxf": "new"}, batch_job(tmp_path.parent / "gears.csv", tmp_path))
    assert texts(tmp_path) == {"pinion.dxf": "new"}


@pytest.mark.parametrize("number", range(6))
def test_ctrl_c_waits_for_the_renaming(tmp_path, monkeypatch, number):
    fill(tmp_path, {"a.step": "old", "b.step": "old"})
    on_rename(monkeypatch, number, lambda: signal.raise_signal(signal.SIGINT), times=1)
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            fill(tmp_path, {"a.step": "new", "c.step": "new"})
    finally:
        signal.signal(signal.SIGINT, before)
    assert texts(tmp_path) == {"a.step": "new", "c.step": "new"}


def test_a_read_only_folder_gets_a_remedy(tmp_path, monkeypatch):
    monkeypatch.setattr(os, "mkdir", lambda *_: deny())
    with pytest.raises(OutputError, match="Choose a folder that you may write to"):
        fill(tmp_path, {"a.step": "new"})


def test_named_files_change_together(tmp_path, monkeypatch):
    paths = [tmp_path / "a.step", tmp_path / "sub" / "a.dxf"]
    paths[0].write_text("old")
    on_rename(monkeypatch, 2, deny)
    with pytest.raises(OutputError), staged_files(paths) as drafts:
        for draft in drafts:
            draft.write_text("new")
    assert texts(tmp_path) == {"a.step": "old"}


@settings(derandomize=True, max_examples=300, database=None)
@given(st.text() | st.text("./\\: aCONnul1\0", max_size=8) | st.text("ш", min_size=100, max_size=300))
def test_no_name_leaves_its_folder(name):
    path = PureWindowsPath(file_stem(name) + ".drawing.dxf")
    assert len(path.parts) == 1 and not path.drive and not path.name.startswith((".", "-"))
    assert not set(path.name) & set('<>:"/\\|?*\0\n') and len(path.name.encode()) < 255
    assert path.name.split(".")[0].strip().upper() not in ("CON", "NUL", "COM1")


def test_ordinary_names_are_kept():
    assert [file_stem(name) for name in ("Шестерня 1", "m1.5_z20", "../../etc")] == [
        "Шестерня 1",
        "m1.5_z20",
        "etc",
    ]


def test_text_stays_text_in_csv():
    names = ["=1+1", " @SUM(A1)", "-x", 'Колесо, "A"']
    content = csv_bytes([{"name": name, "shift": -0.5} for name in names])
    rows = list(csv.reader(content.decode("utf-8-sig").splitlines()))[1:]
    assert rows == [[name, "-0.5"] for name in ("'=1+1", "' @SUM(A1)", "'-x", 'Колесо, "A"')]
