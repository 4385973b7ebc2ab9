"""`gearcad.export`: files by their suffix, for a part, a set or a design."""

from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, cast

from gearcad.errors import InputError
from gearcad.geometry.placement import GearSet
from gearcad.io.paths import as_path, is_folder
from gearcad.io.writing.assembly import ASSEMBLY, export_assembly, export_set
from gearcad.io.writing.lone_part import LoneShape, PartOptions, export_part
from gearcad.io.writing.user_solid import export_user_solid, is_cadquery

if TYPE_CHECKING:
    import cadquery as cq


def export(
    model: "LoneShape | GearSet | cq.Shape | cq.Workplane | cq.Assembly",
    path: str | PathLike[str],
    *,
    name: str | None = None,
    material: str | None = None,
    treatment: str | None = None,
    density: float | str | None = None,
    grade: int | None = None,
    thickness_tolerance: float | str | None = None,
    profile_tolerance: float | str = 0.001,
    stl_tolerance: float | str | None = None,
    kerf: float | str = 0,
    solids: bool = True,
    housing: bool = True,
    units: str | None = None,
    check: bool = True,
) -> list[Path]:
    """Write a gear, cluster, rack, shaft, pair, set or design by the path's suffix; return the files.

    A CadQuery solid or Workplane, such as a gear with cuts of your own, can be written as STEP, STL or 3MF.
    For a pair, set or design, a path with no suffix is a folder that gets every file; `solids=False` leaves
    out its STEP and STL. Those are read back and weighed. If anything fails, nothing on the disk changes.
    `check=False` skips the reading back, which takes most of the time; a design is always checked.
    A design's folder has the complete reducer too, unless `housing=False`.
    `units="inch"` letters the sheets in inches; bare numbers here stay millimetres.
    """
    path = as_path(path)
    details = {
        "material": material,
        "treatment": treatment,
        "density": density,
        "grade": grade,
        "thickness_tolerance": thickness_tolerance,
    }
    options = PartOptions.from_dict(
        details
        | {
            "units": units or "mm",
            "name": name,
            "kerf": kerf,
            "profile_tolerance": profile_tolerance,
            "stl_tolerance": stl_tolerance,
            "check": check,
        }
    )
    if isinstance(model, LoneShape):
        export_part(model, [path], options)
        return [path]
    if is_cadquery(model):
        if given := [key for key, value in details.items() if value is not None] + ["kerf"] * bool(kerf):
            raise InputError(f"A CadQuery solid has no drawing or profile for {given[0]}. Leave it out.")
        export_user_solid(model, path, options)
        return [path]
    if not hasattr(model, "placements") or isinstance(model, type):
        raise InputError(
            f"A {type(model).__name__} cannot be exported. Give a Gear, GearRack, Shaft, Pair, set, "
            "Design or CadQuery solid, and then the path."
        )
    from gearcad.io.writing.design_by_suffix import export_design_to
    from gearcad.reducer.design import Design

    if isinstance(model, Design):
        if given := [key for key, value in details.items() if value is not None]:
            raise InputError(f"A design takes its {given[0]} from its spec. Leave the argument out.")
        if not options.check:
            raise InputError(
                "A design's files are always read back, since its report gives their masses. Leave "
                "check=False out, or save time with housing=False or solids=False."
            )
        if units:
            model = model.replace(spec=model.spec.replace(reducer=model.spec.reducer.replace(units=units)))
        return export_design_to(model, path, options, solids, housing)
    gear_set = cast("GearSet", model)
    if is_folder(path):
        names = [file for part in export_set(gear_set, path, options, solids) for file in part.files]
        return [path / file for file in names + [ASSEMBLY] * solids]
    export_assembly(gear_set, path, options)
    return [path]
