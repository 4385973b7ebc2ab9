"""The files of one part, each checked as it is written."""

from collections.abc import Callable, Sequence
from enum import Enum
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from pydantic import Field

from gearcad.errors import InputError
from gearcad.geometry.carrier import Carrier
from gearcad.geometry.cluster import Cluster
from gearcad.geometry.mass import Shape, volume
from gearcad.geometry.shaft import Feature, Key, Shaft
from gearcad.geometry.toothed import Toothed
from gearcad.io.writing.mass_check import check_meshes, check_step, is_3mf
from gearcad.model import Model
from gearcad.units import Length

if TYPE_CHECKING:
    from gearcad.drawing import Sheet

STL_TOLERANCE = 0.01
"""In millimetres. It shrinks in proportion below module 1, and grows in proportion above module 5."""


class Format(Enum):
    """A kind of file, and its suffix in a folder. STL also stands for 3MF, and PROFILE for SVG."""

    STEP = ".step"
    STL = ".stl"
    PROFILE = ".dxf"
    SHEET = ".drawing.dxf"
    PDF = ".drawing.pdf"

    @property
    def needs_solid(self) -> bool:
        return self in (Format.STEP, Format.STL)


SUFFIXES = {
    ".step": Format.STEP,
    ".stp": Format.STEP,
    ".stl": Format.STL,
    ".3mf": Format.STL,
    ".drawing.dxf": Format.SHEET,
    ".dxf": Format.PROFILE,
    ".svg": Format.PROFILE,
    ".pdf": Format.PDF,
}

Target = tuple[Format, Path]
"""A file to write."""


class Tolerances(Model):
    """How far the written outlines may lie from the true ones, in mm, and whether files are checked."""

    profile_tolerance: Annotated[Length, Field(ge=1e-5, le=1)] = 0.001
    stl_tolerance: Annotated[Length, Field(ge=1e-4, le=10)] | None = None
    kerf: Feature = 0.0
    """The width of the cut. Profiles are moved off the metal by half of it."""
    check: bool = True
    """Whether STEP files and meshes are read back and weighed."""

    def for_mesh(self, shape: Shape) -> float:
        """The mesh tolerance in mm: the one given, or else the default for the shape's module."""
        module = shape.module if isinstance(shape, Toothed | Cluster) else 1.0
        return self.stl_tolerance or STL_TOLERANCE * max(min(module, 1.0), module / 5)


def format_of(path: Path) -> Format | None:
    return next((each for suffix, each in SUFFIXES.items() if path.name.lower().endswith(suffix)), None)


def unknown_suffix(path: Path, choices: str) -> InputError:
    return InputError(
        f"The suffix of {str(path)!r} names no format that gearcad writes for this. Use {choices}."
    )


def part_files(shape: Shape, stem: str, solids: bool = True) -> dict[Format, str]:
    """The names of all the files that a part has in a folder."""
    formats = [each for each in Format if solids or not each.needs_solid]
    return {
        each: stem + each.value for each in formats if each != Format.PROFILE or isinstance(shape, Toothed)
    }


def write_sheet(sheet: "Sheet", kind: Format, path: Path) -> None:
    from gearcad import drawing

    (drawing.write_pdf if kind == Format.PDF else drawing.write_dxf)(sheet, path)


def write_part(
    shape: Shape, name: str, targets: Sequence[Target], sheet: Callable[[], "Sheet"], tolerances: Tolerances
) -> dict[Format, float | None]:
    """Write the files, and return the volume with which each solid format read back, in mm³."""
    sheet = cache(sheet)
    for kind, path in targets:
        if kind in (Format.SHEET, Format.PDF):
            write_sheet(sheet(), kind, path)
        elif kind == Format.PROFILE:
            if isinstance(shape, Shaft | Key | Carrier):
                raise InputError(f"{name} has no teeth, and so no profile. Use .drawing.dxf for its drawing.")
            if isinstance(shape, Cluster):
                raise InputError(
                    f"{name} has two profiles, and cannot be cut from one sheet. Write that of each gear on "
                    "its own, or use .drawing.dxf for the drawing."
                )
            from gearcad import drawing

            drawing.write_profile(shape, path, tolerances.profile_tolerance, tolerances.kerf)
    return {
        kind: write_solid(shape, name, kind, path, tolerances) for kind, path in targets if kind.needs_solid
    }


def write_solid(shape: Shape, name: str, kind: Format, path: Path, tolerances: Tolerances) -> float | None:
    """Write STEP, STL or 3MF, and return the volume with which it read back, in mm³; None if unchecked."""
    from gearcad import cad

    if kind == Format.STEP:
        cad.write_step(cad.build_for_step(shape), path, name)
        return check_step(path, volume(shape)) if tolerances.check else None
    tolerance = tolerances.for_mesh(shape)
    if is_3mf(path):
        cad.write_3mf([cad.Item(name, cad.triangulate(shape, tolerance))], path)
    else:
        cad.write_stl(shape, path, tolerance)
    return check_meshes(path, [volume(shape)], tolerance) if tolerances.check else None
