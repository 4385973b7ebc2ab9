"""`gearcad design` and `gearcad export`: the folder, its mass check, and what they refuse."""

import csv
import errno
import json
import re
import shutil
import xml.etree.ElementTree as ElementTree
from base64 import b64decode
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote

import ezdxf
import pytest
import trimesh

import gearcad as package
from gearcad.io.writing.folder import RECORD_FILE
from tests.support.command_line import TEMPLATES, gearcad, gearcad_process, snapshot
from tests.support.specs import GIVEN, spec_file


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(path.read_text("utf-8"))

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.text += "" if self.lasttag in ("style", "script") else data + " "

    def values(self, tag, attribute):
        return [found[attribute] for name, found in self.tags if name == tag and attribute in found]


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    """One whole run in a process of its own, as a user makes it."""
    home = tmp_path_factory.mktemp("Мой привод ü")
    ran = gearcad_process(
        "design", spec_file(home, name="ввод 1.toml"), "-o", home / "вывод 2", "--json", "--no-housing"
    )
    assert (ran.status, ran.err) == (0, "")
    return home / "вывод 2", ran.json


@pytest.fixture
def copy(made, tmp_path):
    return shutil.copytree(made[0], tmp_path / "out")


def edit(folder, change):
    saved = json.loads((folder / "design.json").read_text())
    change(saved)
    (folder / "design.json").write_text(json.dumps(saved))


def test_the_result_has_its_keys_and_names_its_files(made):
    folder, result = made
    assert result == json.loads((folder / "design.json").read_text())
    assert result["format_version"] == 2 and result["spec"]["duty"]["torque"] == 20
    (stage,) = result["stages"]
    assert result["ratio"] == stage["wheel"]["teeth"] / stage["pinion"]["teeth"] == pytest.approx(2, rel=0.01)
    assert len(stage["rating"]["contact_safety"]) == len(stage["rating"]["bending_safety"]) == 2
    named = {part[key] for part in result["parts"] for key in ("step", "profile", "drawing", "stl")}
    named |= {
        result["assembly"],
        "layout.drawing.pdf",
        "parts.csv",
        "as_built.toml",
        result["spacers"][0]["step"],
        "pareto.csv",
        "pareto.json",
        "report.html",
        "reducer.glb",
    }
    assert (
        named
        <= set(snapshot(folder)) - {"parts", "drawings"}
        == {RECORD_FILE, *json.loads((folder / RECORD_FILE).read_text())}
    )


def test_the_masses_are_those_of_the_files(made):
    import cadquery as cq

    folder, result = made
    parts = result["parts"] + result["shafts"] + result["keys"]
    for part in parts:
        mass, per_volume = part["mass"], part["density"] * 1e-9
        solid = cq.importers.importStep(str(folder / part["step"])).val().Volume() * per_volume
        assert mass["solid"] == pytest.approx(solid, rel=2e-5) == pytest.approx(mass["exact"], rel=2e-4)
        assert mass["stl"] == pytest.approx(trimesh.load_mesh(folder / part["stl"]).volume * per_volume)
        if mass["formula"]:
            assert mass["formula"] + sum(mass["difference"].values()) == pytest.approx(mass["exact"])
    assert len(cq.importers.importStep(str(folder / result["assembly"])).solids().vals()) == len(parts)


def test_the_front_is_the_same_in_both_files(made):
    folder, _ = made
    rows = list(csv.DictReader((folder / "pareto.csv").read_text().splitlines()))
    front = json.loads((folder / "pareto.json").read_text())["designs"]
    assert [(int(row["number"]), int(row["wheel_teeth_1"])) for row in rows] == [
        (each["number"], each["stages"][0]["teeth"][1]) for each in front
    ]
    assert [float(row["mass"]) for row in rows] == pytest.approx([each["criteria"]["mass"] for each in front])


def test_the_report_is_one_file_with_the_verdict_before_the_details(made):
    folder, result = made
    page = Page(folder / "report.html")
    assert page.values("section", "id") == [
        "verdict",
        "inputs",
        "design",
        "safety",
        "machine",
        "mesh",
        "search",
        "mass",
        "files",
    ]
    assert re.search(r"duty\.torque 20 N·m.*Defaults used.*duty\.overload 2", page.text, re.DOTALL)
    assert f"{result['stages'][0]['rating']['contact_safety'][0]:.3f}" in page.text
    assert not {"link", "iframe"} & {tag for tag, _ in page.tags} and not page.values("script", "src")
    picture, *plots = (
        b64decode(re.fullmatch("data:image/.*?,(.*)", src)[1]) for src in page.values("img", "src")
    )
    assert picture.startswith(b"\x89PNG") and len([ElementTree.fromstring(each) for each in plots]) == 5
    links = {unquote(each) for each in page.values("a", "href") if not each.startswith("#")}
    assert links == set(snapshot(folder)) - {RECORD_FILE, "report.html", "parts", "drawings"}


def test_the_same_spec_and_an_export_give_the_same_result(made, tmp_path):
    folder, _ = made
    ran = gearcad("export", folder / "design.json", "-o", tmp_path / "again", "--no-housing")
    assert ran.status == 0 and "Mass check" in ran.out and "Tooth fill" in ran.out
    for name in ("design.json", "report.html", "parts.csv", "pareto.csv"):
        assert (tmp_path / "again" / name).read_bytes() == (folder / name).read_bytes(), name
    assert gearcad("size", spec_file(tmp_path), "--json").json["checksum"] == made[1]["checksum"]


def test_picking_another_design_replaces_the_whole_folder(made, copy):
    second = made[1]["search"]["best"][1]["stages"][0]
    result = gearcad("export", copy, "--pick", 2, "--no-solids", "--json").json
    stage = result["stages"][0]
    assert [stage[gear]["teeth"] for gear in ("pinion", "wheel")] == second["teeth"]
    assert (stage["center_distance"], stage["wheel"]["width"]) == (
        second["center_distance"],
        second["width"][1],
    )
    assert not [*copy.glob("*.step"), *copy.glob("*.stl")]
    assert result["assembly"] is result["parts"][0]["step"] is result["parts"][0]["mass"]["solid"] is None
    refused = gearcad("export", copy, "--pick", 999)
    assert refused.status == 2 and "There is no design 999" in refused.err


def test_an_edited_design_changes_no_file(copy):
    edit(copy, lambda saved: saved["stages"][0]["wheel"].update(thinning=0.2))
    before = snapshot(copy)
    ran = gearcad("export", copy, "--no-housing")
    assert (ran.status, ran.out) == (2, "") and "wheel.thinning is 0.2" in ran.err
    assert snapshot(copy) == before


def test_a_design_under_another_name_is_left_alone(copy):
    (copy / "design.json").rename(copy / "mine.json")
    assert gearcad("export", copy / "mine.json", "--no-solids").status == 0
    assert (copy / "mine.json").exists() and (copy / "design.json").exists()


def test_names_stay_text_and_steer_no_path(copy, tmp_path):
    names = ["=<script>alert(1)</script> Вал", "../../Layout"]

    def rename(saved):
        for part, name in zip(saved["parts"], names, strict=True):
            part.update(name=name, step="../a.step", profile=str(tmp_path / "b.dxf"))

    edit(copy, rename)
    result = gearcad("export", copy, "-o", tmp_path / "new", "--no-solids", "--json").json
    assert {each.name for each in tmp_path.iterdir()} == {"out", "new"}
    assert [part["profile"] for part in result["parts"]] == [
        "script_alert_1___script_ Вал.dxf",
        "Layout_2.dxf",
    ]
    page = Page(tmp_path / "new" / "report.html")
    assert names[0] in page.text and "script" not in {tag for tag, _ in page.tags}
    listed = list(csv.DictReader((tmp_path / "new" / "parts.csv").read_text("utf-8-sig").splitlines()))
    assert [row["name"] for row in listed[:2]] == ["'" + names[0], names[1]]


@pytest.mark.parametrize(("scale", "status"), [(1.00019, 0), (1.00021, 1), (0.99979, 1)])
def test_a_step_file_off_by_more_than_the_limit_fails(tmp_path, monkeypatch, scale, status):
    from gearcad import cad

    build = cad.build_for_step
    monkeypatch.setattr(cad, "build_for_step", lambda shape: build(shape).scale(scale ** (1 / 3)))
    ran = gearcad("gear", "--module", 2, "--teeth", 12, "--width", 8, "-o", tmp_path / "a.step")
    assert ran.status == status and ("failed the mass check" in ran.err) == bool(status)
    assert (tmp_path / "a.step").exists() != bool(status)


@pytest.mark.parametrize(
    ("writer", "fault", "status", "message"),
    [
        ("gearcad.cad.step_volume", 1.0, 1, "failed the mass check"),
        ("gearcad.drawing.write_pdf", OSError(errno.ENOSPC, "No space left"), 2, "Make room on the disk"),
        ("gearcad.drawing.write_pdf", KeyboardInterrupt(), 130, "Stopped"),
    ],
)
def test_a_failed_run_leaves_the_earlier_files(copy, monkeypatch, writer, fault, status, message):
    def faulty(*_):
        if isinstance(fault, BaseException):
            raise fault
        return fault

    monkeypatch.setattr(writer, faulty)
    before = snapshot(copy)
    ran = gearcad("export", copy, "--pick", 2, "--json", "--no-housing")
    assert (ran.status, ran.out) == (status, "") and message in ran.err
    assert snapshot(copy) == before


def test_a_users_file_is_not_replaced(made, tmp_path):
    (tmp_path / "wheel.step").write_text("mine")
    ran = gearcad("export", made[0], "-o", tmp_path, "--no-housing")
    assert ran.status == 2 and "wheel.step" in ran.err
    assert snapshot(tmp_path) == {"wheel.step": b"mine"}


def test_given_gears_that_fail_are_written_and_said_to(tmp_path):
    ran = gearcad(
        "design", spec_file(tmp_path, GIVEN.format(torque=900)), "-o", tmp_path / "out", "--no-solids"
    )
    assert ran.status == 1 and "FAILS" in ran.out
    page = Page(tmp_path / "out" / "report.html")
    assert "Fails" in page.text and "Passes" not in page.text and "has not been made" in page.text


def test_the_profile_tolerance_reaches_the_file(made, tmp_path):
    gearcad("export", made[0], "-o", tmp_path, "--no-solids", "--profile-tolerance", "0.1 um")
    fine, usual = (
        max(map(len, ezdxf.readfile(each / "wheel.dxf").modelspace())) for each in (tmp_path, made[0])
    )
    assert fine > 1.5 * usual


@pytest.mark.parametrize(
    ("template", "shown", "images"),
    [
        ("flywheel", "Beside a separate flywheel", 6),
        ("paper_2013", "Stage 2: safety factors", 9),
        ("reliability_cost", "Reliability cost", 5),
        ("load_spectrum", "Pitting damage", 5),
    ],
)
def test_the_report_fits_the_run(tmp_path, template, shown, images):
    design = package.size(package.load_spec(TEMPLATES / f"{template}.toml"))
    page = Page(*package.export(design, tmp_path / "report.html", solids=False))
    assert shown in page.text and len(page.values("img", "src")) == images


def test_python_exports_by_suffix(made, tmp_path):
    design = package.load_design(made[0])
    pair = design.stages[0].pair
    starts = {".step": b"ISO-10303", ".pdf": b"%PDF", ".png": b"\x89PNG", ".json": b"{", ".dxf": b"  0"}
    for model, suffixes in ((design, ".pdf .json .dxf"), (pair, ".png"), (pair.pinion, ".step .dxf .pdf")):
        for suffix in suffixes.split():
            (path,) = package.export(model, str(tmp_path / f"a{suffix.upper()}"))
            assert Path(path).read_bytes().startswith(starts[suffix])
    files = package.export(pair, tmp_path / "pair", solids=False)
    assert {each.name for each in files} == set(snapshot(tmp_path / "pair")) - {RECORD_FILE}
    for model, name in ((design, "a.stl"), (pair, "a.dxf"), (pair.pinion, "a.iges"), ("a.step", pair)):
        with pytest.raises(package.GearcadError) as refusal:
            package.export(model, tmp_path / name if isinstance(name, str) else name)
        assert isinstance(refusal.value, ValueError)
