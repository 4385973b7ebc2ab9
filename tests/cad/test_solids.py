"""Solids, against the brute-force cutter, the exact mass and closed forms."""

import math
from collections import Counter

import numpy as np
import pytest
from OCP.BRepAdaptor import BRepAdaptor_Surface

from gearcad import Body, Gear, GearRack, Pair, Shaft, build_solid
from gearcad.cad.toothing import Toothing
from gearcad.errors import InputError
from gearcad.geometry.mass import inertia
from gearcad.geometry.shaft import Key
from tests.cad.shapes import HERRINGBONE, HUB, SHAFT, SHAPES, WEB, bar, gear
from tests.support.cutter import deviation
from tests.support.random_gears import possible_gears
from tests.support.solids import allowed_deviation, check_solid, rack_deviation, rack_points, toothing_points


@pytest.mark.parametrize("name", SHAPES)
def test_every_kind_reads_back_valid_and_true(name, tmp_path):
    check_solid(SHAPES[name](), tmp_path / "part.step")


@pytest.mark.parametrize("index", range(5))
def test_random_gears_read_back_valid_and_true(index, tmp_path):
    check_solid(*possible_gears(seed=100 + index, count=1, most_teeth=24), tmp_path / "part.step")


@pytest.mark.parametrize("fields", [{"module": 8, "teeth": 103, "width": 100}, {"module": 10, "teeth": 1000}])
def test_large_wheels_close_on_the_cutters_teeth(fields):
    wheel = gear(helix_angle=15.8, **fields)
    assert deviation(wheel, toothing_points(wheel, build_solid(wheel))) < allowed_deviation(wheel)


def test_the_measures_see_a_micron():
    thinner = {"thinning": 0.0025}
    assert deviation(gear(), toothing_points(gear(), build_solid(gear(**thinner)))) > 1e-3
    assert rack_deviation(bar(), rack_points(bar(), build_solid(bar(**thinner)))) > 1e-3


def cylinders(solid):
    faces = (face for face in solid.Faces() if face.geomType() == "CYLINDER")
    return Counter(round(2 * BRepAdaptor_Surface(face.wrapped).Cylinder().Radius(), 6) for face in faces)


def test_only_flanks_and_root_fillets_are_splines():
    body = WEB | {"web_thickness": 6, "fillet": 2, "chamfer": 1, "holes": 5, "hole_diameter": 8}
    solid = build_solid(gear(teeth=40, end_chamfer=0.5, body=body))
    assert Counter(face.geomType() for face in solid.Faces()) == {
        "BSPLINE": 4 * 40,
        "CYLINDER": 2 * 40 + 10,
        "CONE": 2 * 40 + 6,
        "TORUS": 4,
        "PLANE": 6 + 3,
    }
    assert cylinders(solid) == {84: 40, 75: 40, 66: 2, 34: 2, 20: 1, 8: 5}


def test_an_involute_racks_flanks_are_planes():
    solid = build_solid(bar(helix_angle=20, rack={"tip_radius": 0}))
    assert {face.geomType() for face in solid.Faces()} == {"PLANE"}


def test_a_key_and_a_plain_shaft_have_their_closed_form_volumes():
    assert build_solid(Key(shaft_diameter=30, length=40)).Volume() == pytest.approx(
        7 * (32 * 8 + math.pi * 16)
    )
    shaft = Shaft(steps=[{"diameter": 20, "length": 30}, {"diameter": 10, "length": 5}])
    assert build_solid(shaft).Volume() == pytest.approx(math.pi * (100 * 30 + 25 * 5))


@pytest.mark.parametrize(
    ("body", "metal", "air"),
    [
        # DIN 6885-1 gives a bore of 20 a slot 6 wide and 2.8 deep.
        ({"bore": 20, "key_slot": True}, [(12.81, 0, 5), (11, 3.01, 5), (-10.01, 0, 5)], [(12.79, 2.99, 5)]),
        ({"bore": 20, "bore_shape": "d", "flat": 17}, [(7.01, 0, 5)], [(6.99, 0, 5), (-9.99, 0, 5)]),
        ({"bore": 20, "bore_shape": "hex"}, [(10.01, 0, 5), (0, 11.56, 5)], [(9.99, 0, 5), (0, 11.53, 5)]),
        (
            HUB | {"set_screw": 5},
            [(-13, 0, 27), (13, 0, 29.51), (0, 15.99, 33.99)],
            [(13, 0, 29.49), (13, 0, -0.01)],
        ),
        (HUB | {"hub_side": "bottom"}, [(13, 0, -13.99)], [(13, 0, 20.01), (16.01, 0, -1)]),
        (
            WEB | {"web_thickness": 6},
            [(25, 0, 7.01), (33.01, 0, 1), (16.99, 0, 23.99)],
            [(25, 0, 13.01), (32.99, 0, 1)],
        ),
        (WEB | {"spokes": 4, "spoke_width": 6}, [(25, 2.99, 10), (2.99, 25, 10)], [(25, 3.01, 10)]),
    ],
)
def test_a_bodys_features_are_where_the_conventions_put_them(body, metal, air):
    solid = build_solid(gear(teeth=40, body=body))
    assert [solid.isInside(point) for point in metal + air] == [True] * len(metal) + [False] * len(air)


def test_the_exact_inertia_is_the_solids():
    wheel = SHAPES["spoked"]()
    solid = build_solid(wheel)
    about_axis = solid.matrixOfInertia(solid)[2][2] + solid.Volume() * solid.Center().x ** 2
    assert about_axis * 7850e-15 == pytest.approx(inertia(wheel, 7850), rel=1e-5)


FINISHED = {"teeth": 15, **HERRINGBONE, "tip_relief": 0.03}
HOLED = WEB | {"web_thickness": 6, "holes": 4, "hole_diameter": 6, "key_width": 6, "key_depth": 3}
SPOKED = WEB | {"spokes": 4, "spoke_width": 6}
RING = {"teeth": 40, "internal": True}
CHANGES = {
    Gear: [
        ({}, {"module": 2.01, "teeth": 14, "width": 20.1, "helix_angle": 1, "shift": 0.01, "thinning": 0.01}),
        ({}, {"tip_shortening": 0.01, "end_chamfer": 0.1, "tip_chamfer": 0.1, "tip_relief": 0.01}),
        ({}, {"crowning": 0.01, "helix_correction": 0.01, "rack": "hyperbolic", "body": {"bore": 5}}),
        (FINISHED, {"herringbone": False, "gap": 1, "tip_relief_height": 1}),
        (RING, {"internal": False, "cutter_teeth": 30}),
    ],
    Body: [
        (HUB, {"bore": 21, "bore_shape": "hex", "key_slot": True, "set_screw": 3, "chamfer": 0.2}),
        (HUB, {"hub_diameter": 33, "hub_length": 35, "hub_side": "bottom"}),
        (HUB | {"bore_shape": "d"}, {"flat": 17}),
        (WEB | {"web_thickness": 6}, {"key_slots": 2, "key_standard": "ansi"}),
        (HOLED, {"key_width": 5, "key_depth": 2, "rim_diameter": 65, "web_thickness": 7, "fillet": 1}),
        (HOLED, {"holes": 5, "hole_diameter": 7, "hole_circle": 48}),
        (SPOKED, {"spokes": 5, "spoke_width": 7}),
        ({}, {"shaft": SHAFT, "outer_diameter": 100}),
    ],
    GearRack: [
        ({}, {"module": 2.01, "teeth": 5, "width": 21, "helix_angle": 1, "thinning": 0.01, "height": 9}),
        ({"helix_angle": 10}, {"rack": "hyperbolic", "herringbone": True}),
    ],
}


def make(kind, fields):
    if kind is Body:
        return gear(teeth=40, internal="outer_diameter" in fields, body=fields)
    return gear(**fields) if kind is Gear else bar(**fields)


def corners(shape):
    return {tuple(np.round(vertex.toTuple(), 4)) for vertex in build_solid(shape).Vertices()}


@pytest.mark.parametrize("kind", CHANGES, ids=lambda kind: kind.__name__)
def test_every_input_changes_the_solid(kind):
    assert {name for _, changes in CHANGES[kind] for name in changes} == set(kind.model_fields)
    for base, changes in CHANGES[kind]:
        before = corners(make(kind, base))
        for name, value in changes.items():
            if name == "outer_diameter":
                before = corners(gear(**RING))
            assert corners(make(kind, base | {name: value})) != before, name


@pytest.mark.parametrize("kind", ["involute", "hyperbolic"])
def test_every_input_of_a_rack_changes_the_solid(kind):
    changes = {"pressure_angle": 20.1, "addendum": 0.99, "dedendum": 1.26}
    changes |= {"tip_radius": 0.37} if kind == "involute" else {}
    for name, value in changes.items():
        assert corners(gear(rack={"kind": kind, name: value})) != corners(gear(rack=kind)), name


def test_a_pair_is_sent_to_build_assembly():
    with pytest.raises(InputError, match=r"not from Pair\. Use build_assembly"):
        build_solid(Pair(gear(teeth=20), gear(teeth=20)))


def test_a_fitted_profile_never_runs_backwards():
    for piece in Toothing(SHAPES["fillet that a fit could fold"]()).pieces:
        chords = np.diff(piece(np.linspace(0, 1, 600)))
        assert np.abs(np.angle(chords[1:] / chords[:-1])).max() < 0.5
