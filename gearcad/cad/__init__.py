"""Solids, assemblies, STEP, STL and 3MF. Importing this loads CadQuery, which takes seconds.

Where to start reading:

    solids.py   a part's solid: toothing.py fits the profile, teeth.py makes the faces of one tooth,
                pattern.py repeats them, and body.py adds the turned body
    step.py     writing a STEP file, and reading it back for the mass check; validity.py tests and weighs it
    mesh.py     triangle meshes, for STL, 3MF and pictures
    recipes.py  the housing and its fittings

OCCT is OpenCASCADE, the kernel under CadQuery. brep.py explains its words.
"""

from gearcad.cad.loading import load_cadquery

load_cadquery()

from gearcad.cad.assembly import build_assembly, solids_for_step  # noqa: E402
from gearcad.cad.mesh import save_stl, triangulate, write_stl  # noqa: E402
from gearcad.cad.patches import join  # noqa: E402
from gearcad.cad.picture import render_png  # noqa: E402
from gearcad.cad.projection import Projector  # noqa: E402
from gearcad.cad.recipes import build_product  # noqa: E402
from gearcad.cad.shared import build_and_share, shared_solid  # noqa: E402
from gearcad.cad.solids import build_for_step, build_solid  # noqa: E402
from gearcad.cad.step import read_step, step_volume, write_step  # noqa: E402
from gearcad.cad.three_mf import Item, write_3mf  # noqa: E402
from gearcad.cad.user_solids import solids_of, together  # noqa: E402

__all__ = [
    "Item",
    "Projector",
    "build_and_share",
    "build_assembly",
    "build_for_step",
    "build_product",
    "build_solid",
    "join",
    "read_step",
    "render_png",
    "save_stl",
    "shared_solid",
    "solids_for_step",
    "solids_of",
    "step_volume",
    "together",
    "triangulate",
    "write_3mf",
    "write_step",
    "write_stl",
]
