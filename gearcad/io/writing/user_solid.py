"""Files of a CadQuery solid, such as a gear that the user has cut or fused.

It has no exact mass, so what is read back is weighed against the solid itself.
"""

from pathlib import Path

from gearcad.io.writing.lone_part import PartOptions
from gearcad.io.writing.mass_check import check_meshes, check_step, is_3mf
from gearcad.io.writing.part import STL_TOLERANCE, Format, format_of, unknown_suffix
from gearcad.io.writing.staging import staged_files


def is_cadquery(model: object) -> bool:
    """Goes by the names of its classes, so that CadQuery need not be loaded to ask."""
    return any(kind.__module__.startswith("cadquery.") for kind in type(model).__mro__)


def export_user_solid(model: object, path: Path, options: PartOptions) -> None:
    from gearcad import cad

    kind, name = format_of(path), options.name or path.stem
    if kind not in (Format.STEP, Format.STL):
        raise unknown_suffix(path, ".step, .stl or .3mf; profiles and drawings are made from the Gear itself")
    solids = cad.solids_of(model)
    volumes = [solid.Volume() for solid in solids]
    with staged_files([path]) as (draft,):
        if kind == Format.STEP:
            cad.write_step(cad.together(solids), draft, name)
            if options.check:
                check_step(draft, sum(volumes), whole=True)
            return
        if len(solids) > 1 and not is_3mf(path):
            # STL knows no parts, and those that touch would not read back as closed.
            solids = cad.solids_of(solids[0].fuse(*solids[1:]))
            volumes = [solid.Volume() for solid in solids]
        tolerance = options.stl_tolerance or STL_TOLERANCE
        meshes = [cad.triangulate(solid, tolerance) for solid in solids]
        if is_3mf(path):
            numbered = [f"{name}_{number}" for number in range(1, len(solids) + 1)]
            names = numbered if len(solids) > 1 else [name]
            cad.write_3mf(map(cad.Item, names, meshes), draft)
        else:
            cad.save_stl(cad.join(meshes), draft)
        if options.check:
            check_meshes(draft, volumes if is_3mf(path) else [sum(volumes)], tolerance)
