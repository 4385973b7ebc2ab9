"""Watertight triangle meshes at an absolute tolerance, and STL files."""

from collections.abc import Iterator
from contextlib import suppress
from os import PathLike

import cadquery as cq
import numpy as np

from gearcad.cad.chords import for_teeth
from gearcad.cad.files import write_file
from gearcad.cad.fillet_mesh import turned_patches
from gearcad.cad.gear_mesh import gear_patches
from gearcad.cad.patches import Mesh, UnmeshedFaceError, join, occt_patches
from gearcad.cad.rack_mesh import rack_patches
from gearcad.cad.solids import build_solid
from gearcad.errors import CheckError, InputError
from gearcad.geometry.cluster import Cluster
from gearcad.geometry.gear import Gear
from gearcad.geometry.mass import Shape
from gearcad.geometry.shaft import Shaft
from gearcad.geometry.toothed_rack import GearRack
from gearcad.units import LENGTH

FINEST = 1e-4
"""The least tolerance, in mm. STL's single precision holds no more than that at a radius of one metre."""
_REFINEMENTS = (1, 6, 24)
"""Beyond these, OCCT's mesher can take minutes over one face."""
_WELD = 1e-7


def _patches(shape: Shape | cq.Shape, tolerance: float, finer: float, rough: bool) -> list[Mesh]:
    if isinstance(shape, cq.Shape):
        # A copy, since OCCT would keep the mesh in the user's solid, and use any that it finds there.
        return occt_patches(shape.copy(), tolerance / finer, any_faces=True)
    if isinstance(shape, Cluster) or (isinstance(shape, Gear) and shape.blank.wide_hub):
        # Their teeth end against other faces, which our own mesher, one tooth at a time, cannot meet.
        tolerance = for_teeth(tolerance, shape.module, rough)
        return occt_patches(build_solid(shape), tolerance / finer, any_faces=True)
    if isinstance(shape, Gear):
        return gear_patches(shape, tolerance, finer, rough)
    if isinstance(shape, GearRack):
        return rack_patches(shape, tolerance)
    if isinstance(shape, Shaft):
        return turned_patches(build_solid(shape).Faces(), shape.section, tolerance, finer)
    return occt_patches(build_solid(shape), tolerance / finer)


def _weld(mesh: Mesh) -> Mesh:
    """Merge the vertices that coincide, so that the meshes of single faces become one surface."""
    from scipy.spatial import KDTree

    lower, higher = KDTree(mesh.vertices).query_pairs(_WELD, output_type="ndarray").T
    first_twin = np.arange(len(mesh.vertices))
    np.minimum.at(first_twin, higher, lower)
    kept, renumbered = np.unique(first_twin, return_inverse=True)
    triangles = renumbered[mesh.triangles]
    # At the pole of a sphere or cone, OCCT leaves facets with two corners in one place.
    return Mesh(mesh.vertices[kept], triangles[(triangles != np.roll(triangles, 1, axis=1)).all(axis=1)])


def _is_watertight(mesh: Mesh) -> bool:
    """Whether each edge is walked once in each direction."""
    starts, ends = mesh.triangles.ravel(), np.roll(mesh.triangles, 1, axis=1).ravel()
    there, back = np.sort(starts * len(mesh.vertices) + ends), np.sort(ends * len(mesh.vertices) + starts)
    return bool(np.array_equal(there, back) and np.diff(there).all())


def attempts(shape: Shape | cq.Shape, tolerance: float, rough: bool = False) -> Iterator[list[Mesh]]:
    """The shape's surface within `tolerance` mm, as a mesh for each face. Each attempt has a finer body.

    If a wall is thinner than the sag of the chords, those of its two sides cross, and the next is needed.
    """
    for finer in _REFINEMENTS:
        with suppress(UnmeshedFaceError):
            yield _patches(shape, tolerance, finer, rough)
    raise CheckError(
        f"The part has a wall or step too thin for a watertight mesh at {tolerance:g} mm. "
        "Make it thicker than that, or use a finer tolerance."
    )


def rough_patches(shape: Shape | cq.Shape, tolerance: float) -> list[Mesh]:
    """Good enough to look at: teeth may be too coarse to weigh, and the faces need not meet."""
    return next(attempts(shape, max(tolerance, FINEST), rough=True))


def triangulate(shape: Shape | cq.Solid, tolerance: float = 0.01) -> Mesh:
    """A watertight mesh that stays within `tolerance` mm of the shape."""
    tolerance = LENGTH(tolerance)
    if tolerance < FINEST:
        raise InputError(
            f"The mesh tolerance is {tolerance:g} mm, but must be at least {FINEST:g}. Raise it."
        )
    return next(filter(_is_watertight, (_weld(join(patches)) for patches in attempts(shape, tolerance))))


def write_stl(shape: Shape, path: str | PathLike[str], tolerance: float = 0.01) -> None:
    """Write a binary STL in millimetres."""
    save_stl(triangulate(shape, tolerance), path)


def save_stl(mesh: Mesh, path: str | PathLike[str]) -> None:
    vertices, triangles = mesh
    corners = vertices[triangles]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    facets = np.zeros(len(triangles), [("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
    facets["normal"] = normals / np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-300)
    facets["corners"] = corners
    header = b"gearcad, millimetres".ljust(80) + len(facets).to_bytes(4, "little")
    write_file(path, header + facets.tobytes())
