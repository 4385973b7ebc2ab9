"""Assemblies: their solids mesh, turn and fit without overlap."""

from functools import cache
from itertools import combinations

import cadquery as cq
import numpy as np
import pytest
import shapely
from shapely import affinity

import gearcad
from gearcad import Pair, PlanetarySet, RackAndPinion, build_assembly, build_solid
from gearcad.errors import InputError
from gearcad.geometry.placement import Placed
from tests.cad.shapes import bar, gear
from tests.support.sections import overlaps
from tests.support.solids import edge_points

THINNED = {"thinning": 0.05}
OLD_ANGLE = {"rack": {"pressure_angle": 14.5}}
SETS = {
    "shifted helical": lambda: Pair(
        gear(helix_angle=20, shift=0.4, **THINNED), gear(teeth=21, helix_angle=-20, shift=0.1, **THINNED)
    ),
    "hyperbolic": lambda: Pair(
        gear(rack="hyperbolic", helix_angle=10, **THINNED), gear(teeth=18, rack="hyperbolic", helix_angle=-10)
    ),
    "14.5°": lambda: Pair(gear(teeth=8, **OLD_ANGLE, **THINNED), gear(teeth=20, **OLD_ANGLE)),
    "herringbone": lambda: Pair(
        *(gear(teeth=18, helix_angle=a, herringbone=True, **THINNED) for a in (30, -30))
    ),
    "rack and pinion": lambda: RackAndPinion(
        gear(teeth=18, helix_angle=15, **THINNED), bar(teeth=8, helix_angle=-15)
    ),
    "planetary": lambda: PlanetarySet(
        module=2, sun_teeth=18, planet_teeth=18, planets=3, width=20, helix_angle=15, **THINNED
    ),
}


@cache
def end_face(shape, selector):
    """The solid's face at one end, as a polygon."""
    edges = build_solid(shape).faces(selector).Edges()
    return shapely.build_area(
        shapely.multilinestrings(np.round([edge_points(each, 25) for each in edges], 6)[..., :2])
    )


def placed_end(part, child, selector):
    move = child.loc.wrapped.Transformation()
    matrix = [move.Value(row, column) for row, column in ((1, 1), (1, 2), (2, 1), (2, 2), (1, 4), (2, 4))]
    return affinity.affine_transform(end_face(part.shape, selector), matrix)


@pytest.mark.parametrize("name", SETS)
def test_solids_turn_through_a_pitch_in_mesh_without_overlap(name):
    gear_set = SETS[name]()
    for angle in np.linspace(0, 360 / gear_set.placements()[0].shape.teeth, 5, endpoint=False):
        parts = gear_set.placements(angle)
        children = build_assembly(parts).children
        for selector in ("<Z", ">Z"):
            ends = [placed_end(part, child, selector) for part, child in zip(parts, children, strict=True)]
            assert min(end.area for end in ends) > 100
            assert not any(first.intersects(second) for first, second in combinations(ends, 2))
            assert all(shapely.dwithin(ends[1], mate, 0.06) for mate in (ends[0], ends[-1]))


def test_a_wheel_out_of_phase_is_seen_to_overlap():
    pinion, wheel = SETS["shifted helical"]().placements()
    parts = pinion, wheel._replace(rotation=wheel.rotation + 0.3)
    children = build_assembly(parts).children
    assert overlaps(*(placed_end(*each, "<Z") for each in zip(parts, children, strict=True)), 0.01)


def test_the_gap_between_solids_is_half_the_backlash():
    pair = Pair(gear(helix_angle=20, shift=0.3, thinning=0.1), gear(teeth=17, helix_angle=-20, shift=-0.1))
    near = cq.Solid.makeBox(9, 9, 30, (pair.working_diameters[0] / 2 - 4.5, -4.5, -5))
    pinion, wheel = (solid.intersect(near) for solid in build_assembly(pair).toCompound().Solids())
    assert pinion.distance(wheel) == pytest.approx(0.1 * np.cos(np.radians(20)) / 2, abs=2e-4)


def test_a_designs_gears_shafts_and_keys_touch_without_overlap():
    stage = {"module": 3, "teeth": [17, 25], "width": [30, 28]}
    design = gearcad.rate(gearcad.Spec(duty={"torque": 20, "speed": 1000, "life": 1000}, stage=[stage]))
    solids = {child.name: child.obj.moved(child.loc) for child in build_assembly(design).children}
    assert list(solids) == [part.name for part in (*design.parts, *design.shafts, *design.keys)]
    for first, second in combinations(("wheel", "wheel_key", "output_shaft"), 2):
        assert solids[first].intersect(solids[second]).Volume() == pytest.approx(0, abs=1e-6)
    key, wheel = (solids[name].BoundingBox() for name in ("wheel_key", "wheel"))
    assert wheel.zmin < key.zmin < key.zmax < wheel.zmax
    assert solids["wheel_key"].distance(solids["output_shaft"]) < 1e-6


def test_planets_share_a_colour():
    sun, *planets, ring = build_assembly(SETS["planetary"]()).children
    assert [each.name for each in planets] == ["planet_1", "planet_2", "planet_3"]
    assert len({each.color.toTuple() for each in planets}) == 1
    assert len({each.color.toTuple() for each in (sun, planets[0], ring)}) == 3


def test_what_is_no_assembly_is_refused():
    with pytest.raises(InputError, match=r"not from Gear\. Use build_solid"):
        build_assembly(gear())
    with pytest.raises(InputError, match="'a' is used twice"):
        build_assembly([Placed("a", gear()), Placed("a", gear())])
