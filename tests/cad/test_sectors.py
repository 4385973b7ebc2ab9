"""A gear of many teeth has its end faces in sectors in a STEP file, and is the same metal."""

import pytest
import trimesh

import gearcad
from gearcad import Cluster, Pair, cad
from gearcad.cad import sectors
from gearcad.geometry.mass import volume
from tests.cad.shapes import SHAPES, gear
from tests.support.solids import VOLUME_ERROR

KINDS = (
    "spur",
    "herringbone with gap",
    "chamfer into the fillet",
    "internal",
    "internal finished",
    "webbed",
    "spoked",
    "hex bore",
    "pinion shaft",
)
AWKWARD = {
    "cluster": lambda: Cluster(first=gear(teeth=24), second=gear(teeth=11), body={"bore": 6}),
    "cluster, larger gear on top": lambda: Cluster(
        first=gear(teeth=11), second=gear(teeth=24), body={"bore": 6}
    ),
    "hub wider than the tips": lambda: gear(
        body={"bore": 6, "hub_diameter": 34, "hub_length": 30, "hub_side": "top"}
    ),
    "no root land": lambda: gear(rack="hyperbolic"),
    "thin rim": lambda: gear(teeth=20, body={"bore": 34.9}),
    "key slot near the roots": lambda: gear(teeth=15, body={"bore": 18, "key_slot": True}),
}


def most_edges(shape):
    return max(len(face.Edges()) for face in shape.Faces())


@pytest.mark.parametrize("name", [*KINDS, *AWKWARD])
def test_a_divided_gear_is_one_valid_solid_of_the_exact_volume(name, tmp_path, monkeypatch):
    monkeypatch.setattr(sectors, "MOST_TEETH_ON_ONE_FACE", 0)
    monkeypatch.setattr(sectors, "_TEETH_IN_A_SECTOR", 3)
    shape, path = (SHAPES | AWKWARD)[name](), tmp_path / "gear.step"
    built = cad.build_for_step(shape)
    cad.write_step(built, path)
    for solid in (built, cad.read_step(path)):
        assert solid.isValid() and len(solid.Shells()) == 1
        assert solid.Volume() == pytest.approx(volume(shape), rel=VOLUME_ERROR)
    # A rim of 0.05 mm has no room for a dividing circle.
    assert (len(built.Faces()) > len(cad.build_solid(shape).Faces())) == (name != "thin rim")


def test_only_files_of_more_than_120_teeth_are_divided(tmp_path):
    assert len(cad.build_for_step(gear(teeth=120)).faces(">Z").Faces()) == 1
    wheel = gear(teeth=121)
    assert len(gearcad.build_solid(wheel).faces(">Z").Faces()) == 1
    for model in (wheel, Pair(gear(teeth=18), wheel)):
        (path,) = gearcad.export(model, tmp_path / "large.step", check=False)
        assert most_edges(cad.read_step(path)) < wheel.teeth


@pytest.mark.parametrize("name", ["spur", "internal finished", "spoked", "hex bore"])
def test_a_mesh_in_sectors_is_closed_and_holds_the_same_metal(name, monkeypatch):
    def mesh():
        return trimesh.Trimesh(*cad.triangulate(SHAPES[name]()), process=False)

    whole = mesh()
    monkeypatch.setattr(sectors, "MOST_TEETH_ON_ONE_FACE", 0)
    monkeypatch.setattr(sectors, "_TEETH_IN_A_SECTOR", 3)
    divided = mesh()
    assert divided.is_watertight and len(divided.faces) > len(whole.faces)
    # Facets that overlapped or were turned over would add to the area.
    assert (divided.volume, divided.area) == pytest.approx((whole.volume, whole.area), rel=1e-9)
