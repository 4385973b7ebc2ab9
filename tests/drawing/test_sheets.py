"""Whole sheets: sound files, and texts that keep apart."""

import numpy as np
import pytest
from pdfminer.high_level import extract_pages, extract_text

from gearcad import Body, Gear, GearcadError, GearRack, Pair, Rack, RackPoints, Shaft, drawing
from tests.drawing import reading
from tests.drawing.parts import PARTS, random_shaft
from tests.support.random_gears import possible_gears, random_toothed_rack

A_SIZES = {"A4": (297, 210), "A3": (420, 297), "A2": (594, 420), "A1": (841, 594), "A0": (1189, 841)}


class SineRack(Rack):
    def profile(self, t):
        half_width = np.pi / 4 * np.asarray(t)
        depth, slope = self.dedendum * np.cos(2 * half_width), 2 * self.dedendum * np.sin(2 * half_width)
        return RackPoints(half_width, depth, np.arctan2(1, slope), 4 * depth / (1 + slope**2) ** 1.5)


def _on_shaft(*steps, start):
    shaft = Shaft(steps=[{"diameter": size, "length": length} for size, length in steps], start=start)
    return Gear(module=2, teeth=20, width=20, body=Body(shaft=shaft))


_WEB = {
    "bore": 20,
    "key_slot": True,
    "hub_diameter": 40,
    "rim_diameter": 100,
    "web_thickness": 8,
    "chamfer": 1,
}
EXTREMES = {
    "smallest": Gear(module=0.1, teeth=6, width=0.01),
    "largest": Gear(module=50, teeth=1000, width=5000, helix_angle=60, body=Body(bore=10, key_slot=True)),
    "foil": Gear(module=50, teeth=1000, width=0.01, body=Body(bore=4000)),
    "wire": Gear(module=0.1, teeth=8, width=5000),
    "nearly pointed": Gear(module=2, teeth=10, width=10, shift=0.69),
    "own rack": Gear(module=2, teeth=25, width=10, rack=SineRack(pressure_angle=21.8)),
    "short hub": Gear(module=2, teeth=60, width=40, body=Body(**_WEB, hub_length=20)),
    "100 holes": Gear(module=2, teeth=60, width=40, body=Body(**_WEB, holes=100, hole_diameter=1.5)),
    "50 spokes": Gear(module=2, teeth=60, width=40, body=Body(**_WEB, spokes=50, spoke_width=1)),
    "hidden shaft": _on_shaft((10, 20), start=0),
    "overhung": _on_shaft((10, 20), (12, 30), (90, 5), start=0),
    "100 steps": Shaft(steps=[{"diameter": 20 + n % 7, "length": 15, "key_length": 10} for n in range(100)]),
    "12 keys": Shaft(
        steps=[{"diameter": 20 + n, "length": 12, "key_length": 11, "role": "seat"} for n in range(12)]
    ),
    "long rack": GearRack(module=1, teeth=1000, width=5),
    "one tooth": GearRack(module=50, teeth=1, width=5000, helix_angle=60, herringbone=True),
    "flat rack": GearRack(module=2, teeth=9, width=9, rack={"pressure_angle": 5, "tip_radius": 0}),
}


def seeded_parts():
    rng = np.random.default_rng(3)
    yield from possible_gears(seed=3, count=40)
    yield from (GearRack(**random_toothed_rack(rng)) for _ in range(4))
    yield from (random_shaft(rng) for _ in range(6))


@pytest.mark.parametrize("name", PARTS)
def test_a_sheet_is_a_sound_file_in_millimetres_that_opens_on_its_frame(name, tmp_path):
    sheet = drawing.part_sheet(PARTS[name], name, material="C45", treatment="normalized", density=7850)
    document = reading.written(sheet, tmp_path)
    assert not document.audit().has_issues
    assert document.header["$INSUNITS"] == 4
    assert not reading.text_faults(document)
    assert {name, "C45", "normalized"} <= set(reading.texts(document))
    assert all(entity.dxf.layer != "0" for entity in document.modelspace())

    first, second = next(
        reading.numbers(text)
        for text in reading.texts(document)
        if text.replace(":", "", 1).isdigit() and ":" in text
    )
    assert min(first, second) == 1 and f"{max(first, second):.0e}"[0] in "125"
    left, bottom, right, top = reading.frame(document).bounds
    width, height = A_SIZES[next(text for text in reading.texts(document) if text in A_SIZES)]
    assert np.array([right - left, top - bottom]) * first / second == pytest.approx([width - 30, height - 20])
    (view,) = document.viewports.get("*Active")
    assert view.dxf.center.y - view.dxf.height / 2 < bottom < top < view.dxf.center.y + view.dxf.height / 2
    assert left < view.dxf.center.x < right and view.dxf.height < 1.3 * (top - bottom)


@pytest.mark.parametrize(
    "shape", [*EXTREMES.values(), *seeded_parts()], ids=[*EXTREMES, *map(str, range(50))]
)
def test_no_text_overlaps_another_or_leaves_the_frame(shape, tmp_path):
    assert not reading.text_faults(reading.written(drawing.part_sheet(shape, density=7850), tmp_path))


def test_the_check_of_texts_finds_both_faults(tmp_path):
    document = reading.written(drawing.part_sheet(PARTS["disc"]), tmp_path)
    space = document.modelspace()
    space.query("TEXT[text=='NOTES']").first.translate(0, -3, 0)
    space.query("TEXT[text=='GEAR DATA']").first.translate(0, 3, 0)
    faults = reading.text_faults(document)
    assert "'NOTES' lies on '1.'" in faults and "'GEAR DATA' leaves the frame" in faults


def test_the_pdf_has_the_papers_size_and_every_text_of_the_dxf(tmp_path):
    sheet = drawing.part_sheet(PARTS["hyperbolic"], "Wheel", material="C45", density=7850)
    drawing.write_pdf(sheet, tmp_path / "sheet.pdf")
    (page,) = extract_pages(tmp_path / "sheet.pdf")
    assert np.array([page.width, page.height]) * 25.4 / 72 == pytest.approx(A_SIZES["A3"], abs=0.01)
    in_dxf = "".join(reading.texts(reading.written(sheet, tmp_path)))
    assert sorted("".join(extract_text(tmp_path / "sheet.pdf").split())) == sorted("".join(in_dxf.split()))


@pytest.mark.parametrize(
    ("given", "shown"),
    [
        *(
            (text, text)
            for text in (
                "Шестерня №1 ґїє",
                "<b>a & b</b> <>",
                "5%%c %%u %%% 9%",
                "=1+1",
                "x^2 ^J",
                "齿轮 ギヤ 기어",
            )
        ),
        *((text, text) for text in (r"a\Pb {\H9;c} \U+0416 C:\new", "%<field>% (a) \\")),
        ("two\nlines\r\n0\nEOF\t\x00end", "two lines 0 EOF end"),
        ("bad \udcff byte", "bad byte"),
    ],
)
def test_a_users_text_stays_text(given, shown, tmp_path):
    sheet = drawing.part_sheet(PARTS["key"], given, material=given)
    document = reading.written(sheet, tmp_path)
    assert not document.audit().has_issues
    assert "".join(reading.texts(document)).count(shown) == 2
    raw = [entity.dxf.text for entity in document.modelspace().query("TEXT")]
    assert not [text for text in raw for code in ("%%", "\\P", "\\U+", "\\H", "%<") if code in text]
    drawing.write_pdf(sheet, tmp_path / "sheet.pdf")
    assert "".join(extract_text(tmp_path / "sheet.pdf").split()).count(shown.replace(" ", "")) == 2


def test_a_text_too_long_for_the_title_block_is_given_whole_in_the_notes(tmp_path):
    treatment = " ".join(f"step{count}" for count in range(40))
    document = reading.written(drawing.part_sheet(PARTS["disc"], "W" * 1000, treatment=treatment), tmp_path)
    assert treatment in " ".join(reading.texts(document))
    assert "W" * 1000 in "".join(reading.texts(document))
    assert not reading.text_faults(document)


@pytest.mark.parametrize(
    ("shape", "options", "message"),
    [
        (PARTS["disc"], {"grade": 12}, "grade is 12, but must be at most 11"),
        (PARTS["disc"], {"density": -1}, "density is -1"),
        (PARTS["disc"], {"thickness_tolerance": 3}, "thickness_tolerance is 3 mm"),
        (PARTS["rack"], {"thickness_tolerance": 3}, "thickness_tolerance is 3 mm"),
        (Pair(PARTS["disc"], PARTS["disc"]), {}, "A Pair is not a part"),
    ],
)
def test_bad_input_is_refused(shape, options, message):
    with pytest.raises(GearcadError, match=message):
        drawing.part_sheet(shape, **options)


@pytest.mark.parametrize("write", [drawing.write_dxf, drawing.write_pdf])
def test_a_file_that_cannot_be_written_is_named(write, tmp_path):
    with pytest.raises(GearcadError, match=r"Could not write .*missing"):
        write(drawing.part_sheet(PARTS["key"]), tmp_path / "missing" / "sheet")
