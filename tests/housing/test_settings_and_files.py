"""The [housing] table, designs that get no housing, and the complete reducer's files."""

import json
import re
import tomllib
from itertools import pairwise
from pathlib import Path

import cadquery as cq
import pytest

import gearcad
from gearcad.drawing.design import reducer_table
from gearcad.drawing.drafting.marks import Text
from gearcad.drawing.drafting.sheet_units import lettered_in
from gearcad.drawing.housing.instructions import fitting_notes
from gearcad.errors import InputError
from gearcad.io.writing.listings import as_built_toml
from gearcad.reducer.enclosure import enclosure_of
from gearcad.reducer.enclosure.extent import extent_of
from gearcad.reducer.enclosure.fasteners import dowel
from tests.reducer.designs import STAGES, given, usual
from tests.support.command_line import gearcad as command

FORMAT_1 = sorted((Path(__file__).parents[1] / "io" / "saved").glob("*.json"))[0]


def test_wall_height_and_material_reach_the_model_the_solids_and_the_spec_as_built():
    settings = {"wall": 12, "shaft_height": 190, "material": "aluminium"}
    plain, design = usual("single"), given(housing=settings)
    enclosure = enclosure_of(design)
    assert (design.housing.wall, design.housing.lid_wall, design.housing.shaft_height) == (12, 12, 190)
    assert design.housing.inner_length == plain.housing.inner_length + 2 * (12 - plain.housing.wall)
    assert enclosure.extent[0][1] == -190 and enclosure.item("housing_lid").product.density == 2700
    assert design.estimates.height > plain.estimates.height
    assert design.oil.temperature < plain.oil.temperature
    iron = given(housing=settings | {"material": "cast iron"})
    assert 2700 / 7200 <= design.estimates.housing_mass / iron.estimates.housing_mass < 0.45
    assert tomllib.loads(as_built_toml(design))["housing"] == settings


def test_a_shaft_height_without_room_for_the_wheel_fails_and_limits_a_search():
    design = given(housing={"shaft_height": 120})
    assert not design.passed and design.governing.kind == "shaft_height"
    duty = {"torque": 100, "speed": 1450, "ratio": 4, "life": 10_000}
    free = gearcad.size(gearcad.Spec(duty=duty))
    low = free.stages[0].wheel.tip_diameter / 2 + 35
    held = gearcad.size(gearcad.Spec(duty=duty, housing={"shaft_height": low}))
    assert held.housing.shaft_height == low >= held.stages[0].wheel.tip_diameter / 2 + 30 + 8
    with pytest.raises(gearcad.GearcadError, match=r"housing\.shaft_height"):
        gearcad.size(gearcad.Spec(duty=duty, housing={"shaft_height": 50}))


@pytest.mark.parametrize("material", ["cheese", "POM"])
def test_a_housing_is_of_a_known_metal(material):
    with pytest.raises(InputError, match=r"housing\.material.*EN-GJL-250"):
        given(housing={"material": material})


def notes_of(design, units="mm"):
    with lettered_in(units):
        return " ".join(fitting_notes(design, enclosure_of(design)))


def test_what_the_rating_counts_on_is_demanded():
    sprayed = given(conditions={"lubrication": "spray", "cooling": "fan"})
    assert {"oil_inlet_plug", "oil_outlet_plug"} <= {item.name for item in enclosure_of(sprayed).items}
    assert all(word in notes_of(sprayed) for word in ("fan", "sprayed", "pump", "Run the gears in"))
    assert not any(word in notes_of(usual("single")) for word in ("pump", "Grease", "trough"))
    assert "Grease those" in notes_of(given(speed=300))
    assert "Stage 1: The wheel's teeth do not dip" in notes_of(usual("three"))


def test_a_narrow_housing_feeds_its_pump_from_the_drain():
    narrow = {"module": 2, "teeth": [30, 70], "width": 15, "helix_angle": 0}
    assert "a tee in the drain" in notes_of(
        given(torque=16, stage=[narrow], conditions={"lubrication": "spray"})
    )


def test_the_fitting_notes_are_in_the_units_of_their_sheet():
    design = usual("single")
    design = design.replace(oil=design.oil.replace(volume=123.0, level=101.6))
    assert "about 120 l of" in notes_of(design) and " 102 below" in notes_of(design)
    assert "about 130 US qt of" in notes_of(design, "inch") and " 4.016 below" in notes_of(design, "inch")
    metric, inch = (
        [float(each) for each in re.search(r"cold: input (\S+) to (\S+),", notes_of(design, units)).groups()]
        for units in ("mm", "inch")
    )
    assert [25.4 * each for each in inch] == pytest.approx(metric, abs=0.013)


@pytest.mark.parametrize(
    ("changes", "rubbers"),
    [
        ({}, ["NBR", "NBR"]),
        ({"speed": 10_000, "life": 300}, ["FKM", "NBR"]),
        ({"conditions": {"oil_temperature": 105}}, ["FKM", "FKM"]),
    ],
)
def test_a_seal_that_is_too_fast_or_too_hot_for_nitrile_is_of_fluoro_rubber(changes, rubbers):
    enclosure = enclosure_of(given(**changes))
    seals = [enclosure.item(f"{axis}_seal").product for axis in ("input", "output")]
    assert [seal.material for seal in seals] == [seal.designation[-3:] for seal in seals] == rubbers


def test_a_cylindrical_bearing_is_ordered_with_the_flanges_that_hold_its_shaft():
    design = given(stage=[STAGES[0] | {"helix_angle": 0}], bearings={"type": "cylindrical_roller"})
    record, texts = (
        design.bearings[0],
        [each.text for each in reducer_table(design).marks if isinstance(each, Text)],
    )
    name = "NJ" + record.designation.removeprefix("NU")
    assert enclosure_of(design).item("input_A_bearing").product.designation == f"DIN 5412 - {name}"
    assert name in texts and record.designation not in texts
    x, y, z = record.position
    assert record.replace(axis="planet", copies=((x + 50, y, z),)).to_order.startswith("NUP")
    assert record.replace(axis="planet", copies=((x, y, z + 20),)).to_order == name


def test_a_dowel_has_a_length_of_its_own_standard():
    # ISO 8734 goes in steps of 2 mm up to 32 mm, where bolts go 20, 25, 30.
    assert [dowel(6, least).designation for least in (22.5, 25, 33)] == [
        f"ISO 8734 - 6 m6 × {length}" for length in (24, 26, 35)
    ]


def test_fittings_that_overstep_a_limit_are_named():
    length = usual("single").estimates.length
    assert any("covers' screws" in each for each in given(limits={"length": length + 1}).warnings)
    assert not any("covers' screws" in each for each in given(limits={"length": length + 40}).warnings)


@pytest.mark.parametrize(
    ("torque", "module", "width", "reason"),
    [(0.1, 0.5, 6, "centre distance is 25 mm"), (20_000, 25, 300, "centre distance is 1250 mm")],
)
def test_a_size_outside_the_rules_gets_a_note_and_its_gears(torque, module, width, reason):
    design = given(
        torque=torque,
        speed=100,
        stage=[{"module": module, "teeth": [25, 75], "width": width, "helix_angle": 0, "shift": [0, 0]}],
    )
    assert any(note.startswith("There is no housing") and reason in note for note in design.notes)
    assert not any("castings" in note for note in design.notes)
    assert any("castings" in note for note in usual("single").notes)
    with pytest.raises(InputError, match=reason):
        gearcad.build_assembly(design, complete=True)


def test_a_design_of_format_1_says_why_it_has_no_housing(tmp_path):
    result = command("export", FORMAT_1, "-o", tmp_path, "--no-solids", "--json").json
    again = command("export", tmp_path, "--no-solids", "--json").json
    assert sum("no housing" in note for note in result["notes"]) == 1 and again["notes"] == result["notes"]


def test_the_folder_has_the_complete_reducer_and_its_parts(tmp_path):
    design = given(torque=20, stage=[{"module": 3, "teeth": [19, 31], "width": 20, "helix_angle": 0}])
    gearcad.export(design, tmp_path)
    saved, enclosure = json.loads((tmp_path / "design.json").read_text()), enclosure_of(design)
    assert gearcad.load_design(tmp_path).reducer == saved["reducer"] == "reducer.step"
    text = (tmp_path / "reducer.step").read_text()
    assert all(f"'{each.name}'" in text for each in (*enclosure.items, *design.made_parts))
    assert not any(product.name[-1].isdigit() for product in enclosure.products)
    assert "COLOUR_RGB" in text and "housing" not in (tmp_path / "assembly.step").read_text()
    made = {f"{product.name}.step" for product in enclosure.products if product.made}
    assert {"housing_lid.step", "input_open_cover.step"} < made <= {p.name for p in tmp_path.glob("parts/*")}
    base = cq.importers.importStep(str(tmp_path / "parts" / "housing_base.step")).val().BoundingBox()
    assert (base.xlen, base.ylen) == pytest.approx((design.estimates.width, design.housing.shaft_height))


def test_a_large_reducer_has_even_foundation_bolts_and_an_opening_over_its_meshes():
    stages = [
        each | {"module": 2 * each["module"], "width": [2 * width for width in each["width"]]}
        for each in STAGES
    ]
    design = given(torque=500, reducer={"layout": "expanded", "stages": 3}, stage=stages)
    enclosure = enclosure_of(design)
    holes = enclosure.item("housing_base").product.holes
    xs = sorted({hole.place.origin[0] for hole in holes if hole.purpose == "foundation bolt"})
    assert len(xs) == 4 and len({second - first for first, second in pairwise(xs)}) == 1
    cover = enclosure.item("inspection_cover")
    low, high = extent_of([(cover.product.form, cover.place)])
    for stage in design.stages:
        x, _, z = design.part(stage.parts[0]).position
        assert low[0] < x + stage.center_distance and x < high[0]
        assert low[2] < z + stage.pinion.width and z < high[2]
