"""Measuring solids: points on their teeth, and the checks that every solid must pass."""

import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface

from gearcad import Gear, cad
from gearcad.geometry.mass import volume
from tests.support.cutter import deviation

VOLUME_ERROR = 2e-5
"""A tenth of what the mass check allows."""


def allowed_deviation(gear):
    """Half of the promised 1 µm, or of 1e-4 module above module 10."""
    return max(1e-3, 1e-4 * gear.module) / 2


def _is_toothing(face, gear):
    corners = np.array([vertex.toTuple() for vertex in face.Vertices()])
    radii = np.hypot(corners[:, 0], corners[:, 1])
    least, most = sorted((gear.root_diameter / 2, gear.tip_diameter / 2))
    return least - 1e-5 < radii.min() and radii.max() < most + 1e-5 and np.ptp(corners[:, 2]) > 1e-6


def _face_points(face, steps):
    points = []
    for edge in face.Edges():
        curve = BRepAdaptor_Curve(edge.wrapped)
        along = np.linspace(curve.FirstParameter(), curve.LastParameter(), steps)
        points += [curve.Value(at).Coord() for at in along]
    if face.geomType() == "BSPLINE":
        surface = BRepAdaptor_Surface(face.wrapped)
        us = np.linspace(surface.FirstUParameter(), surface.LastUParameter(), 6)
        vs = np.linspace(surface.FirstVParameter(), surface.LastVParameter(), 2 * steps)
        points += [surface.Value(u, v).Coord() for u in us for v in vs]
    return points


def toothing_points(gear, solid, most_faces=60, steps=21):
    """Points on the edges and insides of the teeth's faces: the first and the last, where the ring closes."""
    faces = solid.Faces()
    if len(faces) > 2 * most_faces:
        faces = faces[: most_faces // 2] + faces[-most_faces:]
    return np.array([point for face in faces if _is_toothing(face, gear) for point in _face_points(face, steps)])


def check_solid(shape, path):
    """Build a shape, write it to `path` and read it back; assert that both solids are valid and true."""
    built = cad.build_solid(shape)
    cad.write_step(built, path)
    read = cad.read_step(path)
    for solid in (built, read):
        assert solid.ShapeType() == "Solid" and len(solid.Shells()) == 1
        assert solid.isValid()
        assert abs(solid.Volume() / volume(shape) - 1) < VOLUME_ERROR
    assert len(read.Faces()) == len(built.Faces())
    if isinstance(shape, Gear):
        assert deviation(shape, toothing_points(shape, read)) < allowed_deviation(shape)
    return read
