"""The reducer in 3D, for its GLB file and for the report."""

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from gearcad.io.writing.reducer import write_reducer
from gearcad.reducer.design import Design
from gearcad.reducer.enclosure import enclosure_of, fittings_of, why_no_housing
from gearcad.report.model.viewer import Model

if TYPE_CHECKING:
    import cadquery as cq

MODEL = "reducer.glb"


def model_of(
    design: Design, name: str, housing: bool, solids: Mapping[str, "cq.Shape"] | None = None
) -> Model:
    """`solids` are those of the housing's products, by name, if they have been built already."""
    from gearcad.report.model.glb import glb_of
    from gearcad.report.model.scene import bodies_of, still_picture, view_of

    enclosure = enclosure_of(design) if housing and not why_no_housing(design) else None
    bodies = bodies_of(design, enclosure, solids or {})
    view = view_of(design, bool(enclosure))
    # A carrier would hide its planets.
    picture = still_picture(bodies, view, exploded=design.spec.planetary)
    return Model(glb_of(bodies, name), picture, view, bool(enclosure))


def write_reducer_and_model(
    design: Design, folder: Path, files: Mapping[str, str], name: str, scratch: Path
) -> Model:
    """One job for both, since the castings take seconds to build. The drawings find them in `scratch`."""
    from gearcad import cad

    solids = {product.name: cad.build_and_share(product, scratch) for product in fittings_of(design)}
    write_reducer(design, folder, files, name, solids)
    return model_of(design, name, housing=True, solids=solids)
