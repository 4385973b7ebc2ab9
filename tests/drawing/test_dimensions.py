"""Every dimension in a file against the solid that is built for the same part."""

import math
import re

import pytest
import shapely
from ezdxf import path

from gearcad import Gear, drawing
from tests.drawing import reading
from tests.drawing.gauging import solid_sizes
from tests.drawing.parts import PARTS
from tests.support.random_gears import possible_gears

SHAPES = PARTS | {f"random {index}": gear for index, gear in enumerate(possible_gears(5, 16, most_teeth=60))}


def may_be_left_out(feature, shape):
    """One of a shaft's lengths stays open, and a table gives a pinion shaft's reference diameter."""
    return re.fullmatch(r"step \d+ length", feature) or (feature == "reference diameter" and shape.body.shaft)


@pytest.mark.parametrize("name", SHAPES)
def test_each_dimension_equals_the_solids_measure(name, tmp_path):
    shape = SHAPES[name]
    found = reading.dimensions(reading.written(drawing.part_sheet(shape), tmp_path))
    sizes = solid_sizes(shape, {each.feature: each.value for each in found})
    for each in found:
        size = sizes[each.feature]
        size = min(size, key=lambda one: abs(one - each.value)) if isinstance(size, list) else size
        # Flanks are splines, true to a micrometre each; all else is exact.
        allowed = 2 * max(1e-3, 1e-4 * shape.module) if each.feature == "tooth thickness" else 1e-5
        assert each.value == pytest.approx(size, abs=allowed), each.feature
        assert reading.numbers(each.label.split("× ")[-1])[0] == pytest.approx(each.value, abs=0.00050001)
        assert reading.numbers(each.relabel) == pytest.approx(reading.numbers(each.label), abs=0.0010001)
    missing = set(sizes) - {each.feature for each in found}
    assert all(may_be_left_out(feature, shape) for feature in missing)
    assert len(missing - {"reference diameter"}) <= 1


def test_fits_carry_the_deviations_of_iso_286(tmp_path):
    labels = {
        (name, each.feature): each.label
        for name in ("disc", "shaft", "key")
        for each in reading.dimensions(reading.written(drawing.part_sheet(PARTS[name]), tmp_path))
    }
    assert labels["disc", "bore"] == "Ø25 H7 (+0.021/0)"
    assert labels["disc", "tip diameter"] == "Ø84 h9 (0/-0.087)"
    assert labels["disc", "key slot width"] == "8 JS9 (±0.018)"
    assert labels["disc", "key slot depth"] == "28.3 (+0.2/0)"
    assert labels["shaft", "step 1 diameter"] == "Ø35 k6 (+0.018/+0.002)"
    assert labels["shaft", "step 3 diameter"] == "Ø40 m6 (+0.025/+0.009)"
    assert labels["shaft", "step 3 key seat width"] == "12 N9 (0/-0.043)"
    assert labels["shaft", "step 3 key seat depth"] == "35 (0/-0.2)"
    assert labels["key", "height"] == "8 h11 (0/-0.09)"


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("disc", 20 * (75 - 28.3)),
        ("herringbone", 56 * (93 / math.cos(math.pi / 6) - 7.5 - 24) - 2 * 10 * 1.5),
        ("internal", 24 * (165 - 125 - 9) - 4 * 0.5),
        ("small", 4 * (5.75 - 2.7) + 5 * (5.5 - 2.7) - 2 * (2.75 - 1.2)),
    ],
)
def test_the_section_is_hatched_over_the_body_alone(name, expected, tmp_path):
    """Less teeth, key slot, gap, one hole and set screw. The last hatch is the enlarged tooth."""
    space = reading.written(drawing.part_sheet(PARTS[name]), tmp_path).modelspace()
    outlines = [next(path.from_hatch(hatch)).flattening(1e-4) for hatch in space.query("HATCH")]
    areas = [shapely.Polygon([(at.x, at.y) for at in outline]) for outline in outlines][:-1]
    assert all(each.is_valid for each in areas)
    assert sum(each.area for each in areas) == pytest.approx(expected)


@pytest.mark.parametrize(("helix_angle", "slope"), [(20, -1), (-20, 1)])
def test_a_pinion_shafts_slant_lines_follow_its_hand(helix_angle, slope, tmp_path):
    """With its axis level, a right-hand screw's near threads fall to the right."""
    gear = Gear(module=2, teeth=17, width=32, helix_angle=helix_angle, body=PARTS["pinion shaft"].body)
    space = reading.written(drawing.part_sheet(gear), tmp_path).modelspace()
    steps = [line.dxf.end - line.dxf.start for line in space.query("LINE[layer=='THIN']")]
    slopes = [step.y / step.x for step in steps if abs(step.x * step.y) > 1e-6]
    assert slopes == pytest.approx([slope * math.tan(math.radians(20))] * 3)


def test_a_key_seat_off_the_middle_of_what_shows_of_its_step_is_located(tmp_path):
    steps = [{"diameter": 20, "length": 100, "key_length": 30}, {"diameter": 20, "length": 30}]
    shaft = {"steps": steps, "start": -90}
    gear = Gear(module=2, teeth=20, width=20, body={"shaft": shaft})
    found = reading.dimensions(reading.written(drawing.part_sheet(gear), tmp_path))
    assert {each.feature: each.value for each in found}["step 1 key seat position"] == pytest.approx(35)
