"""Files change whole or not at all, and only gearcad's own are replaced."""

import csv
import errno
import json
import os
import signal
from pathlib import Path, PureWindowsPath

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gearcad.errors import OutputError
from gearcad.io.writing.folder import DESIGN, MANIFEST, EditedFileWarning, output_folder
from gearcad.io.writing.staging import staged_files
from gearcad.io.writing.text import csv_bytes, file_stem
from tests.support.command_line import snapshot


def fill(folder, files, job=DESIGN, then=None):
    with output_folder(folder, job) as output:
        for name, text in files.items():
            (output.staging / name).write_text(text)
        if then:
            raise then


def texts(folder):
    return {name: content.decode() for name, content in snapshot(folder).items() if name != MANIFEST}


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
    record = json.loads((folder / MANIFEST).read_text())["a.step"]
    (folder / MANIFEST).write_text(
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


def on_rename(monkeypatch, number, action):
    calls, rename = iter(range(1000)), Path.rename

    def counted(source, target):
        if next(calls) == number:
            action()
        return rename(source, target)

    monkeypatch.setattr(Path, "rename", counted)


def deny():
    raise PermissionError(errno.EACCES, "The file is open in another program")


@pytest.mark.parametrize("number", range(6))
def test_any_failed_rename_is_rolled_back(tmp_path, monkeypatch, number):
    fill(tmp_path, {"a.step": "old", "b.step": "old"})
    before = snapshot(tmp_path)
    on_rename(monkeypatch, number, deny)
    with pytest.raises(OutputError, match="open in another program"):
        fill(tmp_path, {"a.step": "new", "c.step": "new"})
    assert snapshot(tmp_path) == before


@pytest.mark.parametrize("number", range(6))
def test_ctrl_c_waits_for_the_renaming(tmp_path, monkeypatch, number):
    fill(tmp_path, {"a.step": "old", "b.step": "old"})
    on_rename(monkeypatch, number, lambda: signal.raise_signal(signal.SIGINT))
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
