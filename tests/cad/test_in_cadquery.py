"""Our solids under CadQuery's own methods, and `Workplane.gearwheel`."""

import math
import pickle

import cadquery as cq
import pytest

import gearcad.plugin  # noqa: F401
from gearcad import build_solid, cad
from gearcad.errors import InputError
from gearcad.geometry.mass import volume
from tests.cad.shapes import SHAPES, bar, gear


def is_true(solid, exact):
    return solid.isValid() and solid.Volume() == pytest.approx(exact, rel=2e-5)


@pytest.mark.parametrize("name", ["6 teeth", "hyperbolic helical"])
def test_a_solid_survives_copies_moves_and_files(name, tmp_path):
    shape, ours, theirs = SHAPES[name](), tmp_path / "ours.step", tmp_path / "theirs.step"
    solid = build_solid(shape)
    cad.write_step(solid, ours)
    cq.exporters.export(solid, str(theirs))
    results = [cq.importers.importStep(str(path)).val() for path in (ours, theirs)]
    results += [solid.mirror("XZ"), solid.rotate((0, 0, 0), (1, 1, 0), 30), solid.clean()]
    results += [pickle.loads(pickle.dumps(solid))]
    assert [is_true(each, volume(shape)) for each in results] == [True] * len(results)


def test_booleans_through_the_teeth_keep_the_volume():
    pinion = gear(teeth=9, helix_angle=20)
    solid, half_space = build_solid(pinion), cq.Solid.makeBox(100, 100, 100, (-50, 0.37, -50))
    parts = solid.cut(half_space), solid.intersect(half_space)
    assert min(part.Volume() for part in parts) > 0.4 * volume(pinion)
    assert is_true(cq.Compound.makeCompound(parts), volume(pinion))


def test_the_bounding_box_is_the_tip_circles():
    box = build_solid(gear(teeth=12)).BoundingBox()
    assert (box.xmin, box.xmax, box.ylen, box.zmin, box.zmax) == pytest.approx((-14, 14, 28, 0, 20), abs=1e-5)


def test_gearwheel_puts_a_gear_on_each_point_of_the_workplane():
    points = cq.Workplane("XZ").pushPoints([(0, 0), (60, 5)])
    solids = points.gearwheel(module=2, teeth=12, width=10).solids().vals()
    centers = sorted(solid.Center().toTuple() for solid in solids)
    assert centers == [pytest.approx((0, -5, 0), abs=1e-6), pytest.approx((60, -5, 5), abs=1e-6)]
    assert len(points.gearwheel(bar(), combine=False).vals()) == 2


def test_gearwheel_fuses_cuts_and_can_be_drilled():
    pinion, plate = gear(teeth=8, width=5), cq.Workplane().box(40, 40, 10, centered=(True, True, False))
    assert is_true(plate.faces(">Z").workplane().gearwheel(pinion).val(), 16000 + volume(pinion))
    sunk = plate.faces(">Z").workplane(invert=True).gearwheel(pinion, combine="cut")
    assert is_true(sunk.val(), 16000 - volume(pinion))
    drilled = cq.Workplane().gearwheel(pinion).faces(">Z").workplane().hole(4)
    assert is_true(drilled.val(), volume(pinion) - 5 * math.pi * 4)


def test_gearwheel_explains_bad_input():
    for arguments in ({}, {"gear": gear(), "teeth": 20}):
        with pytest.raises(InputError, match="Give one of the two"):
            cq.Workplane().gearwheel(**arguments)
    with pytest.raises(InputError, match="Did you mean 'teeth'"):
        cq.Workplane().gearwheel(module=2, teth=20, width=5)
