"""What the sheets demand of the flanks, and that the solids have it."""

import cmath
import math
import re

import numpy as np
import pytest
from OCP.gp import gp_Dir, gp_Lin, gp_Pnt
from OCP.IntCurvesFace import IntCurvesFace_ShapeIntersector

from gearcad import Gear, Spec, cad, rate
from gearcad.drawing import part_sheet
from gearcad.drawing.design import design_sheet, layout_sheet
from gearcad.drawing.drafting.frame import Title
from gearcad.drawing.part import toothed_sheet
from gearcad.drawing.requirements import ContactPattern, Requirements
from gearcad.rating import Material
from gearcad.standards.case_depth import case_depth
from tests.drawing import reading
from tests.reducer.designs import given as rated

MODIFIED = {"module": 3, "teeth": 24, "width": 40, "tip_relief": 0.022, "crowning": 0.009}
HUB = {"bore": 20, "hub_diameter": 40, "hub_length": 55}


def lettering(sheet, folder):
    document = reading.written(sheet, folder)
    assert not reading.text_faults(document)
    return " ".join(reading.texts(document))


def flank_depth(probe, gear, side, diameter, z):
    """How far a flank of the solid's tooth 0 lies under the true involute, along its normal."""
    helix, alpha = math.radians(gear.helix_angle), math.radians(20)
    transverse = math.atan(math.tan(alpha) / math.cos(helix))
    pitch = gear.teeth * gear.module / math.cos(helix)
    base = pitch * math.cos(transverse)
    local = math.acos(base / diameter)
    half_angle = math.pi / 2 / gear.teeth + math.tan(transverse) - transverse - math.tan(local) + local
    angle = 2 * z * math.tan(helix) / pitch + side * half_angle
    point, inward = cmath.rect(diameter / 2, angle), cmath.rect(1, angle - side * math.pi / 2)
    probe.Perform(gp_Lin(gp_Pnt(point.real, point.imag, z), gp_Dir(inward.real, inward.imag, 0)), -0.1, 0.1)
    assert probe.NbPnt()
    # Probing along the circle keeps the diameter.
    return probe.WParameter(1) * math.cos(local)


@pytest.mark.parametrize(
    ("given", "left_is_first"),
    [
        ({"helix_angle": 15, "helix_correction": 0.014}, True),
        ({"helix_correction": 0.05, "body": HUB | {"hub_side": "top"}}, False),
    ],
)
def test_the_solid_has_the_modifications_that_its_sheet_states(given, left_is_first, tmp_path):
    gear = Gear(**MODIFIED, **given)
    text, probe = lettering(part_sheet(gear, grade=6), tmp_path), IntCurvesFace_ShapeIntersector()
    probe.Load(cad.build_solid(gear).wrapped, 1e-7)
    relief, start = map(
        float, re.search(r"relief ([\d.]+) ±[\d.]+ on each .*? from Ø(\d+\.?\d*)", text).groups()
    )
    crowning = float(re.search(r"Lead crowning ([\d.]+)", text)[1])
    correction, face = re.search(r"Helix correction ([\d.]+) .*? towards the (\w+) face", text).groups()
    heights, tip = np.array([0.01, 20, 39.99]), gear.tip_diameter - 0.002
    for side in (1, -1):
        first, middle, last = (flank_depth(probe, gear, side, gear.pitch_diameter, z) for z in heights)
        left, right = (first, last) if left_is_first else (last, first)
        assert (first + last) / 2 - middle == pytest.approx(crowning, abs=3e-4)
        assert (left - right) * (1 if face == "left" else -1) == pytest.approx(float(correction), abs=3e-4)
        depths = [
            flank_depth(probe, gear, side, each, 20) - middle for each in (start, (start + tip) / 2, tip)
        ]
        assert depths == pytest.approx([0, relief / 4, relief], abs=3e-4)

    # Each anvil of a span rests on a flank that has lost this much at mid-face.
    plain = gear.replace(helix_correction=0)
    cos_base_helix = math.sqrt(1 - (math.sin(gear.helix) * math.cos(math.radians(20))) ** 2)
    assert plain.span(3) - gear.span(3) == pytest.approx(2 * middle * cos_base_helix, abs=3e-4)
    assert f"{gear.span():.3f} /" in text


def test_a_plain_gear_has_no_diagram_and_a_modified_one_has_tolerances(tmp_path):
    assert "MODIFICATIONS" not in lettering(part_sheet(Gear(module=3, teeth=24, width=40)), tmp_path)
    # Class 6 at module 3 allows 9.5 µm of profile form error, and 11 µm along this helix.
    text = lettering(part_sheet(Gear(**MODIFIED | {"crowning": 0.006}), grade=6), tmp_path)
    assert "FLANK MODIFICATIONS" in text
    assert "Tip relief 0.022 ±0.004" in text
    assert "Crowning 0.006 ±0.003" in text


@pytest.mark.parametrize(
    ("material", "words"),
    [
        ({"name": "16MnCr5"}, ("CHD 0.6 to 0.85, down to 550 HV", "core at least 25 HRC")),
        ({"name": "16MnCr5", "core_hardness": "34 HRC"}, ("core at least 34 HRC",)),
        ({"name": "16MnCr5", "core_hardness": "200 HB"}, ("core at least 200 HB",)),
        ({"name": "42CrMo4", "treatment": "nitrided"}, ("NHD 0.4 to 0.55",)),
        ({"name": "42CrMo4"}, ()),
    ],
)
def test_a_hardened_layer_is_specified(material, words, tmp_path):
    gear = Gear(module=4, teeth=24, width=40)
    needs = Requirements(gear, 6, 0.04, 0.8, 3.2, material=Material(**material).resolved())
    text = lettering(toothed_sheet(gear, Title("pinion", "Spur gear", "01"), needs), tmp_path)
    assert all(each in text for each in words)
    assert ("core at least" in text) == bool(words)


def test_a_case_grows_with_the_module_and_leaves_a_core():
    modules = np.geomspace(0.1, 50, 200)
    for treatment in ("case_hardened", "induction_hardened", "nitrided", "nitrocarburized"):
        least, most = np.array([case_depth(treatment, each)[2:] for each in modules]).T
        assert (np.diff(least) >= 0).all()
        assert (least < most).all()
        assert (most < 0.6 * modules).all()


@pytest.mark.parametrize(("units", "torque"), [("mm", "1230 N·m"), ("inch", "10900 lbf·in")])
def test_a_contact_pattern_is_demanded(units, torque, tmp_path):
    gear = Gear(**MODIFIED, helix_angle=30, herringbone=True)
    needs = Requirements(gear, 7, 0.04, 1.6, 3.2, contact_pattern=ContactPattern(1234.5, 0.85, run_in=True))
    text = lettering(toothed_sheet(gear, Title("pinion", "Gear", "01"), needs, units=units), tmp_path)
    assert f"under {torque} at the pinion: at least 85 % of the common face width" in text
    assert "Run in with the mating gear" in text


def test_a_designs_sheets_demand_what_its_spec_takes_credit_for(tmp_path):
    design = rated(
        material={"name": "42CrMo4", "hardness": "320 HB", "quality": "ME"},
        factors={"f_pb": 3, "f_falpha": 4, "f_ma": 5},
        conditions={"viscosity_100": 26, "cooling": "cooler", "oil_temperature": 25},
    )
    text = lettering(design_sheet(design, "wheel"), tmp_path)
    assert "quality ME of ISO 6336-5" in text and "Hardness at least 320 HB" in text
    assert re.findall(r"at most ([\d.]+): the", text) == ["0.003", "0.004", "0.005"]
    text = lettering(layout_sheet(design), tmp_path)
    assert "≥ 26" in text and f"≥ {design.oil.cooler_power:.3g}" in text


@pytest.mark.parametrize(("correction", "way"), [(0.008, "towards"), (-0.008, "away from")])
def test_the_layout_says_which_way_round_a_corrected_pinion_goes(correction, way, tmp_path):
    stage = {"module": 3, "teeth": [40, 81], "width": [32, 30], "helix_correction": correction}
    design = rated(stage=[stage])
    places = {each.name: each.position[2] for each in design.placements()}
    # A positive correction thins the teeth at the pinion's lower face, and the input's end lies below.
    assert design.stages[0].pinion.body.bore and places["input_coupling_key"] < places["pinion"]
    text = lettering(layout_sheet(design), tmp_path)
    assert f"Fit pinion with its marked face {way} the side on which the input shaft leaves" in text


def test_a_plastic_gear_is_ordered_as_it_was_rated(tmp_path):
    design = rate(
        Spec.from_dict(
            {
                "duty": {"torque": 1, "speed": 900, "life": 2000},
                "reducer": {"rating": "vdi2736"},
                "pinion": {"name": "C45"},
                "wheel": {"name": "POM"},
                "stage": [{"module": 2, "teeth": [20, 61], "width": 20}],
            }
        )
    )
    assert "Unfilled POM, moulded or cut." in lettering(design_sheet(design, "wheel"), tmp_path)
    steel = lettering(design_sheet(design, "pinion"), tmp_path)
    assert "quality MQ of ISO 6336-5" in steel and "Unfilled" not in steel
    assert (design.defaults["shafts.key_pressure"], design.defaults["shafts.hub_tension"]) == (20, 10)
