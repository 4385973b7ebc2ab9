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
    """The STEP file of each part of the housing that is made and not bought, by the part's name."""
    return {each.name: f"{PARTS_FOLDER}{each.name}.step" for each in fittings_of(design) if each.made}


def write_reducer(
    design: Design, folder: Path, files: Mapping[str, str], name: str, solids: Mapping[str, "cq.Shape"]
) -> None:
    """Write `files`, as from `housing_files`, and reducer.step. `solids` are the fittings', by name.

    A casting has no formula for its volume, so its file must read back with the volume of its solid.
    """
    from gearcad import cad

    volumes = {part: sum(piece.Volume() for piece in solid.Solids()) for part, solid in solids.items()}
    for part, file in files.items():
        cad.write_step(solids[part], folder / file, part)
        check_step(folder / file, volumes[part], whole=True)
    made = cad.solids_for_step(each for part in design.made_parts for each in part.placed)
    cad.write_step(cad.build_assembly(design, name, {**made, **solids}, complete=True), folder / REDUCER)
    fittings = sum(volumes[product.name] * len(items) for product, items in fittings_of(design).items())
    gears_and_shafts = sum(volume(part.shape) * len(part.placed) for part in design.made_parts)
    check_step(folder / REDUCER, fittings + gears_and_shafts)
