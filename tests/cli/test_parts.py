"""`gearcad gear`, `rack`, `planetary`, `batch` and `init`."""

import math
import os
from pathlib import Path

import ezdxf
import pytest

from gearcad import Gear
from gearcad.cli import part_options
from gearcad.io.flat_input import gear_columns
from gearcad.io.workers import run_all
from gearcad.io.writing.folder import RECORD_FILE
from tests.support.command_line import TEMPLATES, gearcad, snapshot

SPUR = ["gear", "--module", "2", "--teeth", "20", "--width", "20"]


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_options_columns_and_keywords_are_the_same():
    groups = (part_options.TOOTH_FORM, part_options.GEAR, part_options.BODY, [part_options.TEETH])
    keywords = {*Gear.model_fields, *Gear.alternatives} - {"body", "shaft"}
    assert {option.name for group in groups for option in group} | {"key_standard"} == keywords
    assert {column.name for column in gear_columns()} == keywords


def test_no_check_writes_the_same_file_and_says_that_it_was_not_weighed():
    checked = gearcad(*SPUR, "-o", "a.stl", "--json").json["mass"]
    unchecked = gearcad(*SPUR, "-o", "b.stl", "-o", "b.step", "--no-check", "--json").json["mass"]
    assert checked["stl"] == pytest.approx(checked["exact"], rel=0.01)
    assert unchecked == checked | {"stl": None, "solid": None}
    assert Path("b.stl").read_bytes() == Path("a.stl").read_bytes() and Path("b.step").exists()
    assert "no file was read back" in gearcad(*SPUR, "-o", "b.step", "--no-check").out


def test_a_gear_is_written_by_suffix():
    names = ["a.step", "a.dxf", "a.stl", "a.pdf", "a.drawing.dxf"]
    result = gearcad(*SPUR, *(word for name in names for word in ("-o", name)), "--json").json
    assert sorted(snapshot(Path())) == sorted(names)
    # The section of 20 teeth of ISO 53 A is 309.299 square modules.
    assert result["mass"]["solid"] == pytest.approx(309.299 * 4 * 20 * 7850e-9, rel=1e-5)
    assert [each.dxftype() for each in ezdxf.readfile("a.dxf").modelspace()] == ["LWPOLYLINE"]
    assert ezdxf.readfile("a.drawing.dxf").modelspace().query("DIMENSION")


def test_options_take_units_and_signs():
    words = ["--diametral-pitch", 8, "--width", "1.5 in", "--helix-angle", "-15°30'", "--shift", "-0.1"]
    shape = gearcad("gear", "--teeth", 30, *words, "--json").json["shape"]
    values = [shape[name] for name in ("module", "width", "helix_angle", "shift")]
    assert values == pytest.approx([3.175, 38.1, -15.5, -0.1])


def test_a_material_sets_the_density():
    assert gearcad(*SPUR, "--material", "EN-GJL-250", "--json").json["density"] == pytest.approx(
        7200, abs=100
    )
    assert gearcad(*SPUR, "--material", "POM", "--json").json["density"] == 1410
    assert gearcad(*SPUR, "--material", "oak", "--density", "0.75 g/cm3", "--json").json["density"] == 750


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["--teeth", "20.5"], "not a whole number"),
        (["--teeth", "5000"], "at most 1000"),
        (["--module", "nan"], "not a number"),
        (["--width", "-3"], "must be at least"),
        (["--bore", "39"], "bore"),
        (["--rack", "hyperbolic", "--pressure-angle", "15"], "17.44"),
        (["--material", "oak"], "give its density"),
        (["--modul", "2"], "--module"),
        (["-o", "a.iges"], "names no format"),
        (["-o", "a.dxf"], "named twice"),
        (["-o", ""], "not a path"),
        (["-o", "x" * 300 + ".dxf"], "too long"),
        (["-o", os.path.join(__file__, "b.dxf")], "is a file"),  # noqa: PTH118
    ],
    ids=range(13),
)
def test_bad_input_is_status_2_and_writes_nothing(words, message):
    ran = gearcad(*SPUR, "-o", "a.dxf", *words, "--json")
    assert (ran.status, ran.out) == (2, "") and message in ran.err
    assert not snapshot(Path())


def test_a_rack():
    ran = gearcad("rack", "--module", 2, "--teeth", 10, "--width", 10, "-o", "rack.dxf")
    assert ran.status == 0 and f"{20 * math.pi:.4f}" in ran.out and Path("rack.dxf").exists()


def test_a_planetary_set():
    words = ["planetary", "--module", 1, "--width", 5, "--sun-teeth", 18, "--planet-teeth", 21, "--json"]
    result = gearcad(*words, "-o", "set", "--no-solids").json
    assert (result["ratio"], result["center_distance"]) == pytest.approx((1 + 60 / 18, 19.5))
    assert {"sun.dxf", "planet.drawing.pdf", "ring.dxf"} <= set(snapshot(Path("set")))
    assert gearcad(*words, "--planets", 4).json["planet_angles"][2] == 180
    assert gearcad(*words, "--planets", 6).status == 2
    large = ["planetary", "--module", 45, "--width", 491, "--sun-teeth", 19, "--planet-teeth", 17, "--json"]
    assert gearcad(*large, "--ring-teeth", 56, "--center-distance", 863).json["center_distance"] == 863


def test_a_batch_reports_bad_rows_by_line_and_makes_the_rest():
    rows = [
        "My gears",
        "Name;Module;Teeth;Width (in)",
        "a;1,5;20;1",
        "b;2;20,5;1",
        "",
        "../=Ш;2;12;1",
        "A;2;9;1",
    ]
    Path("t.csv").write_bytes("\r\n".join(rows).encode("utf-16"))
    ran = gearcad("batch", "t.csv", "--no-solids", "--json")
    assert ran.status == 2 and "t.csv, line 4 (b)" in ran.err
    assert [error["line"] for error in ran.json["errors"]] == [4, 7]
    made = [(part["name"], part["shape"]["module"], part["shape"]["width"]) for part in ran.json["parts"]]
    assert made == [("a", 1.5, 25.4), ("../=Ш", 2, 25.4)]
    files = {stem + end for stem in "aШ" for end in (".dxf", ".drawing.dxf", ".drawing.pdf")}
    assert set(snapshot(Path("exports"))) == files | {RECORD_FILE}


def test_the_batch_template_runs():
    ran = gearcad("batch", TEMPLATES / "gears.csv", "--jobs", 1, "--no-solids", "--json")
    assert (ran.status, ran.err, len(ran.json["parts"])) == (0, "", 5)


def test_a_job_that_takes_its_process_down_fails_alone():
    jobs = dict(enumerate(["1 + 1", "__import__('os')._exit(9)", "2 + 2", "3 + 3"]))
    results = {key: None if each.exception() else each.result() for key, each in run_all(eval, jobs, 2)}
    assert results == {0: 2, 1: None, 2: 4, 3: 6}


def test_init_copies_a_template_with_its_tables_and_keeps_edits():
    assert gearcad("init", "--json").json == {"files": ["single_stage.toml"]}
    assert gearcad("init", "Flywheel", "--json").json == {"files": ["flywheel.toml", "press.csv"]}
    Path("single_stage.toml").write_text("mine")
    assert gearcad("init").status == 2 and Path("single_stage.toml").read_text() == "mine"
    assert "Did you mean 'coaxial'" in gearcad("init", "coaxal").err
    listed = gearcad("init", "--list", "--json").json["templates"]
    assert {path.name for path in TEMPLATES.glob("*.toml")} <= {name for name, text in listed.items() if text}
