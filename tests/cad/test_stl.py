"""Meshes, STL files and pictures."""

import io

import cadquery as cq
import numpy as np
import pytest
import shapely
import trimesh
from PIL import Image

from gearcad import build_solid, cad
from gearcad.errors import InputError
from gearcad.geometry.mass import volume
from gearcad.geometry.placement import Placed
from gearcad.geometry.shaft import Key, Shaft
from tests.cad.shapes import SHAPES, gear
from tests.support.cutter import Simulation
from tests.support.solids import rack_deviation


@pytest.mark.parametrize("name", SHAPES)
def test_every_kind_is_watertight_with_the_right_volume(name, tmp_path):
    shape, path = SHAPES[name](), tmp_path / "моё колесо.stl"
    tolerance = 0.005 * getattr(shape, "module", 2)
    cad.write_stl(shape, path, tolerance)
    mesh = trimesh.load_mesh(path)
    assert mesh.is_watertight and mesh.is_winding_consistent
    assert abs(mesh.volume - volume(shape)) < mesh.area * tolerance / 2


def probes(mesh, count):
    """The middles of facets and of their edges, which lie farthest from the surface."""
    corners = mesh.vertices[mesh.triangles]
    points = np.vstack([corners.mean(axis=1), *((corners + np.roll(corners, 1, axis=1)) / 2).swapaxes(0, 1)])
    return np.random.default_rng(0).permutation(points)[:count]


@pytest.mark.parametrize(
    ("fields", "tolerance"),
    [
        ({"teeth": 9, "helix_angle": 30, "end_chamfer": 1, "crowning": 0.03}, 0.002),
        ({"module": 40, "width": 300, "rack": "hyperbolic"}, 0.01),
        ({"teeth": 40, "internal": True, "helix_angle": -20}, 0.005),
    ],
)
def test_teeth_lie_within_the_tolerance_of_the_cutters(fields, tolerance):
    shape = gear(**fields)
    points = probes(cad.triangulate(shape, tolerance), 6000)
    radius, z = np.hypot(points[:, 0], points[:, 1]), points[:, 2]
    on_teeth = (z > 1e-9) & (z < shape.width - 1e-9) & (radius < shape.pitch_diameter / 2 + 2 * shape.module)
    assert tolerance / 4 < Simulation(shape).deviation(points[on_teeth]).max() < tolerance


def test_a_webs_fillets_lie_within_the_tolerance():
    body = {"bore": 20, "hub_diameter": 34, "rim_diameter": 66, "web_thickness": 6, "fillet": 5}
    points = probes(cad.triangulate(gear(teeth=40, body=body), 0.005), 20000)
    radius, height = np.hypot(points[:, 0], points[:, 1]), np.abs(points[:, 2] - 10)
    recess = shapely.box(22, 8, 28, 20).buffer(5, quad_segs=200).boundary
    in_recess = (radius > 16) & (radius < 34) & (height < 9.99)
    assert 0.002 < shapely.distance(recess, shapely.points(radius, height)[in_recess]).max() < 0.005


@pytest.mark.parametrize(
    "name", ["straight rack", "helical rack", "steep rack", "herringbone hyperbolic rack"]
)
def test_a_racks_teeth_lie_within_the_tolerance(name):
    shape = SHAPES[name]()
    points = probes(cad.triangulate(shape, 0.003), 2000)
    inside = (points > np.add((0, shape.back_y, 0), 1e-9)) & (
        points < np.add((shape.length, 99, shape.width), -1e-9)
    )
    assert 0.001 < rack_deviation(shape, points[inside.all(axis=1)]) < 0.003


def test_a_shaft_lies_within_the_tolerance():
    shape = SHAPES["shaft"]()
    faces = build_solid(shape).Faces()
    boxes = np.array(
        [[(b.xmin, b.ymin, b.zmin), (b.xmax, b.ymax, b.zmax)] for b in map(cq.Face.BoundingBox, faces)]
    )
    for point in probes(cad.triangulate(shape, 0.003), 40):
        near = np.flatnonzero(np.all((boxes[:, 0] - 0.01 < point) & (point < boxes[:, 1] + 0.01), axis=1))
        assert min(faces[index].distance(cq.Vertex.makeVertex(*point)) for index in near) < 0.003


def test_a_wall_thinner_than_the_tolerance_is_meshed():
    # The root diameter is 21 mm.
    thin = gear(body={"bore": 20.996})
    mesh = trimesh.Trimesh(*cad.triangulate(thin, 0.01))
    assert mesh.is_watertight and mesh.volume == pytest.approx(volume(thin), rel=0.005)


def test_a_tolerance_out_of_reach_is_refused_with_a_remedy():
    with pytest.raises(InputError, match=r"1e-05 mm, but must be at least 0\.0001"):
        cad.triangulate(gear(), 1e-5)
    with pytest.raises(InputError, match=r"the limit is 10,000,000\. Use a tolerance of"):
        cad.triangulate(gear(module=50, teeth=500, width=2000, helix_angle=30), 1e-4)


def test_a_picture_shows_the_nearer_part_in_its_colour():
    disc = Placed("disc", Shaft(steps=[{"diameter": 100, "length": 5}]))
    parts = [
        disc,
        Placed("gear", gear(teeth=20), (0, 20, 5)),
        Placed("hidden", Key(shaft_diameter=30, length=9), (0, -30, -9)),
    ]
    pixels = np.array(Image.open(io.BytesIO(cad.render_png(parts, 300, 200, view=(0, 0, 1))))).astype(int)
    assert pixels.shape == (200, 300, 3)
    assert (pixels.sum(axis=2) < 750).sum() == pytest.approx(np.pi * 94**2, rel=0.03)
    (red, _, blue), grey = pixels[62, 150], pixels[156, 175]
    assert red > 2 * blue and np.ptp(grey) < 20 and grey.min() > 120
