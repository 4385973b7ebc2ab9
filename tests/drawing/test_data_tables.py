"""The figures in a sheet's tables against closed forms."""

import math

import numpy as np
import pytest
import shapely

from gearcad import Gear, GearRack, drawing
from tests.drawing import reading
from tests.drawing.parts import PARTS
from tests.support.cutter import rack_curves

ALPHA = math.radians(20)
PRINTED = 0.00050001


def involute(angle):
    return math.tan(angle) - angle


def figures(document, label):
    return reading.numbers(reading.table_value(document, label))


def test_inspection_limits_follow_from_the_thickness_allowances(tmp_path):
    sheet = drawing.part_sheet(PARTS["disc"], thickness_tolerance=0.04, density="7.85 g/cm³")
    document = reading.written(sheet, tmp_path)
    thinning = np.array([0.05, 0.09])
    assert figures(document, "Thickness allowances") == list(-thinning)
    span = math.cos(ALPHA) * (2 * (4.5 * math.pi + 40 * involute(ALPHA)) - thinning)
    assert figures(document, "Span over 5 teeth") == pytest.approx(span, abs=PRINTED)
    chord = 80 * np.sin((math.pi - thinning) / 80)
    assert figures(document, "Normal chordal") == pytest.approx(chord, abs=PRINTED)
    lowest = 75 - 0.09 / math.tan(ALPHA)
    assert figures(document, "Root diameter") == pytest.approx([75, lowest], abs=PRINTED)

    (ball,) = reading.numbers(next(text for text in reading.texts(document) if text.startswith("Over balls")))
    base, angles = 80 * math.cos(ALPHA), np.linspace(0.2, 0.6, 100_000)
    at_center = (math.pi - thinning) / 80 + involute(ALPHA) + ball / base - math.pi / 40
    over = base / np.cos(np.interp(at_center, np.tan(angles) - angles, angles)) + ball
    assert figures(document, "Over balls") == pytest.approx(over, abs=PRINTED)


def test_the_accuracy_rows_are_those_of_iso_1328(tmp_path):
    """Class 5 by the standard's formulas, rounded by its rules."""
    document = reading.written(drawing.part_sheet(PARTS["disc"], grade=5), tmp_path)
    assert figures(document, "Flank class") == [5]
    assert figures(document, "Single pitch") == [0.006]  # 0.001 × 80 + 0.4 × 2 + 5 = 5.88
    assert figures(document, "Total cumulative") == [0.018]  # 0.16 + 0.55 √80 + 1.4 + 12 = 18.48
    assert figures(document, "Runout") == [0.017]


def test_a_face_too_narrow_for_the_span_is_said_to_be(tmp_path):
    gear = Gear(module=3, teeth=80, width=10, helix_angle=-30.5)
    document = reading.written(drawing.part_sheet(gear), tmp_path)
    assert reading.table_value(document, "Span over") == "face too narrow"
    assert reading.table_value(document, "Helix angle") == "30°30'00\""
    assert reading.table_value(document, "Hand") == "left"


@pytest.mark.parametrize(("hub_side", "hands"), [("bottom", "right, left"), ("top", "left, right")])
def test_a_herringbones_hands_are_given_as_it_is_drawn(hub_side, hands, tmp_path):
    """Its hub is on the left either way, so the half at z = 0 is on the right when the hub is on top."""
    body = {"bore": 20, "hub_diameter": 40, "hub_length": 60, "hub_side": hub_side}
    gear = Gear(module=3, teeth=30, width=40, helix_angle=30, herringbone=True, body=body)
    document = reading.written(drawing.part_sheet(gear), tmp_path)
    ends = {each.feature: sorted(end.real for end in each.ends) for each in reading.dimensions(document)}
    assert ends["hub length"][0] == pytest.approx(ends["face width"][0] - 20)
    assert reading.table_value(document, "Hand of left, right helix") == hands


def test_a_racks_size_over_a_pin(tmp_path):
    bar = GearRack(module=2, teeth=30, width=20, height=20, thinning=0.05)
    document = reading.written(drawing.part_sheet(bar, thickness_tolerance=0.03), tmp_path)
    gap = math.pi + np.array([0.05, 0.08])
    expected = 18 - gap / (2 * math.tan(ALPHA)) + 3.5 / 2 * (1 + 1 / math.sin(ALPHA))
    assert figures(document, "From back over pin Ø3.5") == pytest.approx(expected, abs=PRINTED)


def test_a_hyperbolic_gear_gives_its_cutter_as_points_and_as_an_equation(tmp_path):
    gear = PARTS["hyperbolic"]
    texts = reading.texts(reading.written(drawing.part_sheet(gear), tmp_path))
    cells = [float(text) for text in texts if len(text.partition(".")[2]) == 4 and text[-4:].isdigit()]
    points = np.reshape(cells, (-1, 2))
    assert len(points) == 16 and np.ptp(points[:, 1]) > gear.tooth_depth
    sides = [curve(np.linspace(0, 1, 3000)) for curve in rack_curves(gear.rack)]
    cutter = shapely.multilinestrings([shapely.linestrings(3 * x + 0.04, -3 * depth) for x, depth in sides])
    assert shapely.distance(shapely.points(points), cutter).max() < 1e-4

    a, _, offset, b, depth = reading.numbers(" ".join(texts).partition("the cutter is y =")[2])[:5]
    x, y = points[points[:, 1] <= 0].T
    assert a * np.sqrt(1 + ((x - offset) / b) ** 2) - depth == pytest.approx(y, abs=3e-4)
