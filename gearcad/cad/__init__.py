"""Solids, assemblies, STEP and STL. Importing this loads CadQuery, which takes seconds."""

from gearcad.cad.loading import load_cadquery

load_cadquery()

from gearcad.cad.assembly import build_assembly  # noqa: E402
from gearcad.cad.mesh import triangulate, write_stl  # noqa: E402
from gearcad.cad.picture import render_png  # noqa: E402
from gearcad.cad.solids import build_solid  # noqa: E402
from gearcad.cad.step import read_step, step_volume, write_step  # noqa: E402

__all__ = [
    "build_assembly",
    "build_solid",
    "read_step",
    "render_png",
    "step_volume",
    "triangulate",
    "write_step",
    "write_stl",
]
