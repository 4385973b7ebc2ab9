"""A reducer's summary and sheets in inches, and diametral pitch in a stage."""

import re

import pytest
from pdfminer.high_level import extract_text

import gearcad
from gearcad import drawing
from gearcad.report.summary.inch_units import in_units
from gearcad.report.summary.table import Table, fixed, size
from tests.drawing import reading
from tests.support.command_line import gearcad as command

SPEC = """
[duty]
torque = "50 lbf in"
speed = 1750
life = 10000

[reducer]
units = "{units}"

[material]
name = "16MnCr5"

[[stage]]
diametral_pitch = 10
teeth = [20, 60]
width = "1.25 in"
helix_angle = 0
shift = [0, 0]
"""


def spec(folder, units="inch", text=SPEC):
    (folder / "drive.toml").write_text(text.format(units=units), "utf-8")
    return folder / "drive.toml"


def first_number(ran, label):
    return float(re.search(rf"^{re.escape(label)} +(\S+)", ran.out, re.MULTILINE)[1])


def test_the_summary_is_in_inches(tmp_path):
    inch, metric = (command("rate", spec(tmp_path, units)) for units in ("inch", "mm"))
    assert inch.status == 0, inch.err
    assert first_number(inch, "Centre distance, in") == 4
    assert first_number(inch, "Normal diametral pitch, 1/in") == 10
    assert first_number(inch, "Pinion torque, lbf·in") == 50
    assert re.search(r"^F_t .* 50\.0+ +lbf", inch.out, re.MULTILINE)
    stresses = [first_number(each, "Pitting of the pinion") for each in (inch, metric)]
    assert stresses[0] == pytest.approx(145.038 * stresses[1], rel=1e-3)
    left = [line for line in inch.out.splitlines() if re.search(r"\b(mm|kg|MPa|N·m)\b(?!\))", line)]
    assert [line for line in left if "module" not in line] == []


def test_a_figure_is_rounded_only_once(tmp_path):
    """25 hp at 1750 1/min are 25 × 550 × 12/(1750 × 2π/60) = 900.36 lbf·in. Rounded to 101.7 N·m, 900.1."""
    path = spec(tmp_path, text=SPEC.replace('torque = "50 lbf in"', 'power = "25 hp"'))
    ran, saved = command("rate", path), command("rate", path, "--json").json
    assert first_number(ran, "Pinion torque, lbf·in") == 900.4
    assert "900.36 lbf·in (101.73 N·m)" in ran.out
    assert first_number(ran, "Sump temperature, °F") == round(1.8 * saved["oil"]["temperature"] + 32, 1)
    stress = saved["stages"][0]["rating"]["contact_stress"][0]
    assert first_number(ran, "Pitting of the pinion") == round(stress * 25.4**2 / 4.4482216152605)


def test_the_reports_tables_are_in_inches(tmp_path):
    gearcad.export(gearcad.rate(gearcad.load_spec(spec(tmp_path))), tmp_path / "report.html", solids=False)
    page = (tmp_path / "report.html").read_text("utf-8")
    cells = re.findall(r"<(?:td|th|dt|h3)\b[^>]*>([^<]+)<", page)
    assert {"Stress, psi", "Pinion torque, lbf·in", "Loss in teeth, hp", "Sizes, in"} <= set(cells)
    in_si = [cell for cell in cells if re.search(r"(^|, |, in )(mm|µm|kg|MPa|N|N·m|kW|°C)$", cell)]
    # A lone N is the resonance ratio, and a lone mm the unit of the transverse module.
    assert sorted(in_si) == ["Module, mm", "N", "Normal module, mm", "mm"]


def test_the_sheets_are_in_inches(tmp_path):
    design = gearcad.rate(gearcad.load_spec(spec(tmp_path)))
    layout = reading.written(drawing.layout_sheet(design), tmp_path)
    labels = {each.feature: each.label for each in reading.dimensions(layout)}
    assert labels["stage 1 centre distance"].startswith("4.0000 ±.00")
    assert reading.table_value(layout, "Input torque, lbf·in") == "50"
    assert not reading.text_faults(layout)
    wheel = reading.written(drawing.design_sheet(design, "wheel"), tmp_path)
    assert reading.table_value(wheel, "Center distance").startswith("4.0000 ±.00")
    assert reading.table_value(wheel, "Pitch diameter") == "6.0000"


def test_export_gives_a_metric_design_inch_sheets(tmp_path):
    design = gearcad.rate(gearcad.load_spec(spec(tmp_path, "mm")))
    gearcad.export(design, tmp_path / "layout.pdf", units="inch")
    assert "Weight, lb" in extract_text(tmp_path / "layout.pdf")


def test_a_search_keeps_a_given_diametral_pitch(tmp_path):
    text = SPEC.partition("teeth")[0].replace("life", "ratio = 3\nlife")
    design = gearcad.size(gearcad.load_spec(spec(tmp_path, text=text)))
    assert design.stages[0].pinion.module == 2.54


@pytest.mark.parametrize(("pitch", "words"), [("10\nmodule = 2", "Give one"), ('"10/12"', "reducer.rack")])
def test_a_doubtful_pitch_is_refused(pitch, words, tmp_path):
    ran = command("rate", spec(tmp_path, text=SPEC.replace("pitch = 10", f"pitch = {pitch}")))
    assert ran.status == 2 and words in ran.err


def test_a_number_is_converted_only_with_its_unit():
    rows = [
        ["Gap, mm", size(25.4) + " ± " + size(2.54)],
        ["Key, mm", "A 8 × 7"],
        ["Oil, °C", fixed(99.6, 0)],
        ["Teeth", size(254)],
    ]
    table, text = in_units([Table("Stage", ["", ""], rows), "From 12.7 to 25.4 mm, in 5 steps."], "inch")
    assert table.rows == [
        ["Gap, in", "1 ± 0.1"],
        ["Key, mm", "A 8 × 7"],
        ["Oil, °F", "211.3"],
        ["Teeth", "254"],
    ]
    assert text == "From 0.5 to 1 in (12.7 to 25.4 mm), in 5 steps."
