"""Assemblies, and gear sets that belong to no design."""

import re
from collections.abc import Sequence
from pathlib import Path

from gearcad.geometry.gear import Gear
from gearcad.geometry.mass import volume
from gearcad.geometry.placement import GearSet, Placed
from gearcad.io.writing.folder import DESIGN, output_folder
from gearcad.io.writing.lone_part import LoneShape, PartOptions, WrittenPart, write_lone_part
from gearcad.io.writing.mass_check import check_meshes, check_step, is_3mf
from gearcad.io.writing.part import Format, Tolerances, format_of, part_files, unknown_suffix
from gearcad.io.writing.staging import staged_files
from gearcad.io.writing.text import file_stem

ASSEMBLY = "assembly.step"
_PICTURE_SIZE = (1000, 640)


def write_assembly(parts: Sequence[Placed], path: Path, name: str, check: bool = True) -> None:
    """Write the parts in their places as STEP, and check the file against their exact volumes."""
    from gearcad import cad

    cad.write_step(cad.build_assembly(parts, name, cad.solids_for_step(parts)), path, name)
    if check:
        check_step(path, sum(volume(part.shape) for part in parts))


def write_meshes(parts: Sequence[Placed], path: Path, tolerances: Tolerances) -> None:
    """Write the parts in their places as 3MF, and check each against its exact volume."""
    from gearcad import cad

    allowed = {part.shape: tolerances.for_mesh(part.shape) for part in parts}
    meshes = {shape: cad.triangulate(shape, tolerance) for shape, tolerance in allowed.items()}
    cad.write_3mf(
        [cad.Item(part.name, meshes[part.shape], part.position, part.rotation) for part in parts], path
    )
    if tolerances.check:
        check_meshes(path, [volume(part.shape) for part in parts], max(allowed.values()))


def _png_of(parts: Sequence[Placed]) -> bytes:
    from gearcad import cad

    # With stages one behind the other, look from higher up.
    gear_planes = {
        round(each.position[2] + each.shape.width / 2) for each in parts if isinstance(each.shape, Gear)
    }
    view = (-0.45, 1, 0.6) if len(gear_planes) > 1 else (-0.6, 0.5, 1)
    return cad.render_png(parts, *_PICTURE_SIZE, view=view)


def export_assembly(gear_set: GearSet, path: Path, options: PartOptions) -> None:
    """Write all parts in mesh as one file: STEP, 3MF or a PNG picture."""
    is_picture = path.suffix.lower() == ".png"
    if not (is_picture or is_3mf(path)) and format_of(path) != Format.STEP:
        raise unknown_suffix(
            path, ".step, .3mf or .png for the assembly, or a folder for all files of all parts"
        )
    with staged_files([path]) as (draft,):
        if is_picture:
            draft.write_bytes(_png_of(gear_set.placements()))
        elif is_3mf(path):
            write_meshes(gear_set.placements(), draft, options)
        else:
            write_assembly(gear_set.placements(), draft, options.name or path.stem, options.check)


def distinct_parts(gear_set: GearSet) -> dict[str, LoneShape]:
    """Each part to be made, once: planet_1, planet_2 and so on are all "planet"."""
    placed = gear_set.placements()
    return {
        re.sub(r"^planet_\d+$", "planet", each.name): each.shape
        for each in placed
        if isinstance(each.shape, LoneShape)
    }


def export_set(
    gear_set: GearSet, folder: Path, options: PartOptions, solids: bool = True
) -> list[WrittenPart]:
    """Fill a folder with every file of each part, and the assembly."""
    parts = distinct_parts(gear_set)
    files = {name: part_files(shape, file_stem(name), solids) for name, shape in parts.items()}
    with output_folder(folder, DESIGN) as output:
        output.claim(file for each in files.values() for file in each.values())
        written = []
        for name, shape in parts.items():
            targets = [(kind, output.staging / file) for kind, file in files[name].items()]
            written.append(write_lone_part(shape, name, targets, options))
        if solids:
            write_assembly(
                gear_set.placements(), output.staging / ASSEMBLY, options.name or "assembly", options.check
            )
    return written
