"""Published planetary stages through `gearcad rate`, and the files of a planetary design."""

import csv
from itertools import combinations
from pathlib import Path

import pytest
import tomli_w

from gearcad import Spec, build_assembly, load_design, rate
from gearcad.drawing.planet_bearing import bearing_sheets
from gearcad.standards.bearings import find_bearing
from tests.drawing import reading
from tests.rating.planetary_cases import CARBURIZED, CASES, compared
from tests.support.command_line import gearcad

pytestmark = pytest.mark.usefixtures("in_a_folder")


@pytest.fixture
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("name", CASES)
def test_a_published_stage_reproduces(name):
    printed, ours = compared(name)
    for symbol, value in printed.items():
        assert ours[symbol] == pytest.approx(value, rel=0.005), symbol


def test_the_sheet_of_a_planet_bearing_says_what_to_order(tmp_path):
    stage = {"module": 3, "teeth": [21, 27, 75], "width": 34, "planets": 3}
    tables = {"duty": {"torque": 60, "speed": 960, "life": 2000}, "reducer": {"layout": "planetary"}}
    design = rate(Spec.from_dict(tables | {"bearings": {"designations": ["6205"]}, "stage": [stage]}))
    sheet = reading.written(bearing_sheets(design)["6205_bearing"], tmp_path)
    assert not reading.text_faults(sheet)
    sizes = {each.feature: each.label for each in reading.dimensions(sheet)}
    assert sizes == {"bore": "Ø25", "outer diameter": "Ø52", "width": "15"}
    listed = find_bearing("6205")
    expected = {
        "Designation": "DIN 625 - 6205",
        "Quantity": "6",
        "Dynamic load rating C, N": f"≥ {listed.C:.0f}",
        "Static load rating C0, N": f"≥ {listed.C0:.0f}",
        "Planet's bore": "Ø52 N7",
        "Pin": "Ø25 h6",
        # The carrier turns at 960 × 21/96 = 210 1/min, and a planet at 210 × 75/27 on its pin.
        "Top speed on the pin, 1/min": "583",
    }
    assert {label: reading.table_value(sheet, label) for label in expected} == expected


def test_the_files_of_a_design_whose_planets_are_unequally_spaced():
    stage = {"module": 2, "teeth": [17, 18, 54], "width": 20, "planets": 3}
    duty = {"torque": 20, "speed": 1450, "life": 2000}
    tables = {"duty": duty, "reducer": {"layout": "planetary"}, "material": CARBURIZED}
    Path("set.toml").write_text(
        tomli_w.dumps(tables | {"stage": [stage | {"shift": 0.2, "center_distance": 36}]})
    )
    ran = gearcad("design", "set.toml", "-o", "out")
    assert ran.status == 0 and "cannot be spaced equally" in ran.out and "ring's mesh" in ran.out.lower()
    design, files = load_design("out"), {each.name for each in Path("out").rglob("*")}
    assert {"carrier.step", "carrier.drawing.pdf", "pin.stl", "ring.dxf", "reducer.step"} <= files
    written = design.bearings[0].files
    assert {Path(written.step).name, Path(written.drawing).name} <= files and "Catalogue, kg" in ran.out
    assert written.solid_mass == pytest.approx(written.exact_mass, rel=1e-6)
    assert written.exact_mass == pytest.approx(design.bearings[0].mass, rel=0.3)
    assert all(part.mass.solid == pytest.approx(part.mass.exact, rel=2e-4) for part in design.made_parts)
    with Path("out/parts.csv").open(encoding="utf-8-sig") as listed:
        counts = {row["name"]: int(row["quantity"]) for row in csv.DictReader(listed)}
    assert (counts["planet"], counts["pin"], counts["washer"], counts["carrier"]) == (3, 3, 6, 1)
    assert sum(count for name, count in counts.items() if name.endswith("_bearing")) == 1 + len(
        design.bearings[0].copies
    )
    assert gearcad("rate", "out/as_built.toml", "--json").json["checks"] == design.to_dict()["checks"]

    solids = {each.name: each.obj.moved(each.loc) for each in build_assembly(design, complete=True).children}
    near = ("carrier", "pin_2", "washer_3", "washer_4", "output_shaft", "output_shaft_key")
    for first, second in combinations(near, 2):
        assert solids[first].intersect(solids[second]).Volume() < 1e-6
    bearings = [name for name in solids if name.startswith("planet_bearing")]
    low, high = (solids[each].BoundingBox() for each in ("washer_1", "washer_2"))
    boxes = [solids[name].BoundingBox() for name in bearings]
    assert (min(each.zmin for each in boxes), max(each.zmax for each in boxes)) == pytest.approx(
        (low.zmax, high.zmin), abs=1e-3
    )
