"""A toothed rack's mesh: the flat faces of a bar whose profile is made of chords.

OCCT's mesher joins points across a sheared face, and misses its tolerance thirty times over.
"""

import math
from itertools import pairwise

import numpy as np

from gearcad.cad import chords
from gearcad.cad.brep import Face, Vertex
from gearcad.cad.patches import Mesh
from gearcad.cad.rack_solid import one_pitch, rack_faces
from gearcad.cad.splines import straight
from gearcad.geometry.toothed_rack import GearRack

Triangle = tuple[Vertex, Vertex, Vertex]


def _normal(face: Face) -> tuple[float, float, float]:
    x, y, z = face.surface.Axis().Direction().Coord()
    return x, y, z


def _triangles(face: Face) -> list[Triangle]:
    """A plane face as triangles, by ear clipping. One pass serves a convex face and the rack's side."""
    nx, ny, nz = _normal(face)

    def is_ear(a: Vertex, b: Vertex, c: Vertex) -> bool:
        first, rise, second, climb = b.xy - a.xy, b.z - a.z, c.xy - b.xy, c.z - b.z
        level = climb * first - rise * second
        area = nx * level.imag - ny * level.real + nz * (first.conjugate() * second).imag
        return area > 1e-9 * math.hypot(abs(c.xy - a.xy), c.z - a.z)

    chain: list[Vertex] = []
    ears = []
    for edge, forward, _ in face.loops[0]:
        corner = edge.start if forward else edge.end
        while len(chain) > 1 and is_ear(chain[-2], chain[-1], corner):
            ears.append((chain[-2], chain.pop(), corner))
        chain.append(corner)
    return ears if face.outward else [(c, b, a) for a, b, c in ears]


def _patch(faces: list[Face]) -> Mesh:
    numbers: dict[Vertex, int] = {}
    corners = [
        numbers.setdefault(each, len(numbers)) for face in faces for ear in _triangles(face) for each in ear
    ]
    return Mesh(
        np.array([(each.xy.real, each.xy.imag, each.z) for each in numbers]), np.reshape(corners, (-1, 3))
    )


def rack_patches(rack: GearRack, tolerance: float) -> list[Mesh]:
    """The rack's surface within `tolerance` mm."""
    sag = chords.beyond_fit(chords.for_teeth(tolerance, rack.module), rack.module) / 1.1
    nodes = [chords.profile_nodes(piece, 0, 1, sag)[::2] for piece in one_pitch(rack)]
    bands, plain = rack_faces(rack, [straight(*ends) for piece in nodes for ends in pairwise(piece)])
    smooth = [[face] for face in plain]
    for band in bands:
        smooth.append(band[:1])
        for before, face in pairwise(band):
            if np.dot(_normal(before), _normal(face)) < math.cos(1.1 * chords.LARGEST_TURN):
                smooth.append([])
            smooth[-1].append(face)
    return list(map(_patch, smooth))
