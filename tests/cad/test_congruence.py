"""Only exact copies of a face share its test, and sharing it changes no volume."""

import random
import re

import cadquery as cq
import numpy as np
import pytest

import gearcad
from gearcad import cad
from gearcad.cad import step
from gearcad.cad.congruence import distinct_faces
from gearcad.cad.validity import volume_if_sound
from gearcad.errors import CheckError
from gearcad.io.writing.mass_check import check_step
from tests.cad.shapes import SHAPES, gear

TEETH = 7


def as_written(path):
    (solid,) = step._read(path, step._ALL_REPAIRS).Solids()
    return solid


def numbers_of_copies(solid):
    return sorted(each.number for each in distinct_faces(solid.wrapped))


@pytest.fixture
def path(tmp_path):
    """A gear with two fillets, two flanks and two lands to a tooth, and two end faces."""
    cad.write_step(cad.build_solid(gear(teeth=TEETH, helix_angle=15, shift=0.3)), tmp_path / "gear.step")
    return tmp_path / "gear.step"


def test_each_face_of_a_tooth_is_counted_once_for_each_tooth(path):
    assert numbers_of_copies(as_written(path)) == [1, 1] + [TEETH] * 6


def test_an_end_faces_sectors_are_copies_until_one_is_lifted_or_tilted(tmp_path):
    path = tmp_path / "large.step"
    cad.write_step(cad.build_for_step(gear(teeth=130)), path)
    assert numbers_of_copies(as_written(path)) == [1, 1, 13, 13] + [130] * 6
    text = path.read_text()
    planes = r"PLANE\([^;]*;[^;]*;\s*#\d+ = CARTESIAN_POINT\('',\(0\.,0\.,(20\.)\)\);[^(]*\('',\((0\.),"
    plane = list(re.finditer(planes, text))[5]
    for number, changed in ((1, "20.00001"), (2, "0.00001")):
        path.write_text(text[: plane.start(number)] + changed + text[plane.end(number) :])
        assert numbers_of_copies(as_written(path))[:5] == [1, 1, 1, 12, 13]


def test_a_mirror_image_or_a_face_moved_along_the_axis_is_no_copy():
    flank = cad.build_solid(gear(helix_angle=15)).faces("%BSPLINE").Faces()[0]
    others = [flank.rotate((0, 0, 0), (0, 0, 1), 40), flank.mirror("XZ"), flank.translate((0, 0, 1e-5))]
    assert numbers_of_copies(cq.Compound.makeCompound([flank, *others])) == [1, 1, 2]


@pytest.mark.parametrize(
    "pattern",
    [
        r"CARTESIAN_POINT\('',\(\s*([-\d.E]+)",
        r"DIRECTION\('',\([-\d.E]+,\s*([-\d.E]+)",
        r"(?:CIRCLE|CYLINDRICAL_SURFACE)\('',#\d+,([\d.]+)",
        r"B_SPLINE_(?:CURVE|SURFACE)_WITH_KNOTS[^;]*?(0\.\d+),\s*1\.\)",
    ],
    ids=["point", "direction", "radius", "knot"],
)
def test_a_face_with_one_number_changed_by_a_trifle_is_no_copy(pattern, path):
    text = path.read_text()
    # The file's own origin and the end faces' planes belong to no tooth.
    teeth = re.compile(pattern).finditer(text, text.index("ADVANCED_FACE"), text.index("= PLANE"))
    for found in random.Random(1).sample(list(teeth), 8):
        path.write_text(f"{text[: found.start(1)]}{float(found[1]) + 1e-5:.12f}{text[found.end(1) :]}")
        assert TEETH - 1 in numbers_of_copies(as_written(path))


def test_a_bulge_on_any_one_flank_is_weighed(path):
    """Its edges stay where they were, so the solid is valid, and only its mass shows the fault."""
    text, sound = path.read_text(), cad.step_volume(path)
    nets = re.findall(
        r"B_SPLINE_SURFACE_WITH_KNOTS\('',\d,\d,\(\s*\([^)]*\)\s*,\(#\d+,\s*#\d+,\s*(#\d+)", text
    )
    for inner_pole in nets[1::9]:
        found = re.search(rf"{inner_pole} = CARTESIAN_POINT\('',\(([-\d.E]+),\s*([-\d.E]+)", text)
        x, y = float(found[1]), float(found[2])
        path.write_text(f"{text[: found.start(1)]}{x - y / 4:.9f},{y + x / 4:.9f}{text[found.end(2) :]}")
        assert cad.step_volume(path) == pytest.approx(cad.read_step(path).Volume(), rel=1e-6)
        with pytest.raises(CheckError, match="failed the mass check"):
            check_step(path, sound)
    assert len(nets) == 4 * TEETH


@pytest.mark.parametrize("name", ["webbed", "internal", "pinion shaft"])
def test_the_volume_is_that_of_weighing_every_face(name, tmp_path):
    cad.write_step(cad.build_solid(SHAPES[name]()), tmp_path / "part.step")
    usual = cad.read_step(tmp_path / "part.step").Volume()
    assert volume_if_sound(as_written(tmp_path / "part.step")) == pytest.approx(usual, rel=1e-6)


def test_a_gear_with_a_users_wavy_cam_is_not_refused(tmp_path):
    """OCCT's volume of the cam changes by 0.08 % with the point from which it is integrated."""
    angles = np.linspace(0, 2 * np.pi, 66, endpoint=False)
    lobes = (7 + 0.6 * np.cos(11 * angles)) * np.exp(1j * angles)
    outline = cq.Workplane(origin=(0, 0, 5)).spline(
        [(at.real, at.imag) for at in lobes], periodic=True, makeWire=True
    )
    solid = cad.build_solid(gear(module=1, teeth=20, width=5)).fuse(outline.extrude(10).val())
    (path,) = gearcad.export(solid, tmp_path / "cam.step")
    assert cad.read_step(path).Volume() == pytest.approx(solid.Volume(), rel=1e-6)
