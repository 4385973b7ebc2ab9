"""The mass check: what is in the written files must weigh what the geometry says."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING
from xml.etree import ElementTree
from zipfile import ZipFile

from gearcad.errors import CheckError
from gearcad.geometry.gear import Gear
from gearcad.geometry.mass import MASS_TOLERANCE, Masses, Shape, volume
from gearcad.geometry.weight_formula import formula_difference, formula_mass

if TYPE_CHECKING:
    from trimesh import Trimesh

STEEL_DENSITY = 7850.0
"""In kg/m³, for parts that have no material."""

_REMEDY = "The file was not kept. This is a fault in gearcad: please report it with your input."


def check_step(path: Path, exact_volume: float, whole: bool = False) -> float:
    """The volume of a STEP file as it reads back, in mm³. `whole` is that of `cad.step_volume`."""
    from gearcad import cad

    solid = cad.step_volume(path, whole)
    if not abs(solid / exact_volume - 1) <= MASS_TOLERANCE:
        raise CheckError(
            f"{path.name} failed the mass check: it holds {solid:.7g} mm³, and the exact volume is "
            f"{exact_volume:.7g} mm³. They differ by {100 * (solid / exact_volume - 1):+.3f} %, and the "
            f"limit is {100 * MASS_TOLERANCE:g} %. {_REMEDY}"
        )
    return solid


def _meshes_in_3mf(path: Path) -> list["Trimesh"]:
    """A mesh for each item to be printed. Coincident corners are not merged: a slicer would not do so."""
    import trimesh

    with ZipFile(path) as package:
        (start,) = ElementTree.fromstring(package.read("_rels/.rels"))
        model = ElementTree.fromstring(package.read(start.attrib["Target"].lstrip("/")))
    meshes = {}
    for each in model.iterfind(".//{*}object"):
        corners = [[float(at.attrib[axis]) for axis in "xyz"] for at in each.iterfind(".//{*}vertex")]
        facets = [[int(at.attrib[f"v{k}"]) for k in "123"] for at in each.iterfind(".//{*}triangle")]
        meshes[each.attrib["id"]] = trimesh.Trimesh(corners, facets, process=False)
    return [meshes[item.attrib["objectid"]] for item in model.iterfind(".//{*}item")]


def _mesh_in_stl(path: Path) -> "Trimesh":
    import trimesh

    with path.open("rb") as file:
        return trimesh.load_mesh(file, "stl")


def is_3mf(path: Path) -> bool:
    return path.suffix.lower() == ".3mf"


def check_meshes(path: Path, exact_volumes: Sequence[float], tolerance: float) -> float:
    """The volume of an STL or 3MF file in mm³, as read by trimesh, which shares no code with the writer.

    An STL file holds one mesh, and a 3MF file one for each of the `exact_volumes`.
    """
    meshes = _meshes_in_3mf(path) if is_3mf(path) else [_mesh_in_stl(path)]
    if len(meshes) != len(exact_volumes):
        raise CheckError(f"{path.name} holds {len(meshes)} parts in place of {len(exact_volumes)}. {_REMEDY}")
    for mesh, exact_volume in zip(meshes, exact_volumes, strict=True):
        if not (mesh.is_watertight and mesh.is_winding_consistent):
            raise CheckError(f"{path.name} does not read back as a watertight mesh. {_REMEDY}")
        # No facet lies further than the tolerance from the true surface.
        if not abs(mesh.volume - exact_volume) <= mesh.area * tolerance:
            raise CheckError(
                f"{path.name} failed the mass check: it holds {mesh.volume:.7g} mm³, and the exact volume is "
                f"{exact_volume:.7g} mm³. A tolerance of {tolerance:g} mm explains no more than "
                f"{mesh.area * tolerance:.4g} mm³. {_REMEDY}"
            )
    return float(sum(mesh.volume for mesh in meshes))


def recorded_mass(volume: float, density: float) -> float:
    """In kg, from mm³ and kg/m³. Nine digits, since the rest would differ from one computer to the next."""
    return float(f"{volume * density * 1e-9:.9g}")


def masses(shape: Shape, density: float, solid: float | None = None, stl: float | None = None) -> Masses:
    """A part's masses, from a density in kg/m³ and the volumes that its files read back with."""
    per_volume = density * 1e-9
    return Masses(
        formula=formula_mass(shape) if isinstance(shape, Gear) else None,
        exact=volume(shape) * per_volume,
        solid=None if solid is None else solid * per_volume,
        stl=None if stl is None else stl * per_volume,
        formula_difference=formula_difference(shape, density) if isinstance(shape, Gear) else {},
    )
