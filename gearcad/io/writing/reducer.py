"""The complete reducer as STEP, and a STEP for each part of its housing that is to be made."""

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from gearcad.geometry.mass import volume
from gearcad.io.writing.mass_check import check_step
from gearcad.reducer.design import Design
from gearcad.reducer.enclosure import fittings_of

if TYPE_CHECKING:
    import cadquery as cq

REDUCER = "reducer.step"
PARTS_FOLDER = "parts/"


def housing_files(design: Design) -> dict[str, str]:
    """By the name of each product that is made."""
    return {each.name: f"{PARTS_FOLDER}{each.name}.step" for each in fittings_of(design) if each.made}


def write_reducer(
    design: Design, folder: Path, files: Mapping[str, str], name: str, solids: Mapping[str, "cq.Shape"]
) -> dict[str, float]:
    """Each file must read back with the volume that went into it. Gives each product's mass, in kg."""
    from gearcad import cad

    products = fittings_of(design)
    volumes = {each: sum(part.Volume() for part in solid.Solids()) for each, solid in solids.items()}
    for each, file in files.items():
        cad.write_step(solids[each], folder / file, each)
        check_step(folder / file, volumes[each])
    made = cad.solids_for_step(each for part in design.made_parts for each in part.placed)
    cad.write_step(cad.build_assembly(design, name, {**made, **solids}, complete=True), folder / REDUCER)
    fittings = sum(volumes[product.name] * len(items) for product, items in products.items())
    check_step(
        folder / REDUCER, fittings + sum(volume(part.shape) * len(part.placed) for part in design.made_parts)
    )
    return {product.name: 1e-9 * product.density * volumes[product.name] for product in products}
