"""Assemblies, and gear sets that belong to no design."""

from collections.abc import Sequence
from pathlib import Path

from gearcad.geometry.mass import volume
from gearcad.geometry.placement import GearSet, Placed
from gearcad.geometry.shaft import Key
from gearcad.io.writing.folder import DESIGN, output_folder
from gearcad.io.writing.lone_part import LoneShape, PartOptions, WrittenPart, write_lone_part
from gearcad.io.writing.mass_check import check_step
from gearcad.io.writing.part import Format, format_of, part_files, unknown_suffix
from gearcad.io.writing.staging import staged_files

ASSEMBLY = "assembly.step"


def write_assembly(parts: Sequence[Placed], path: Path, name: str) -> None:
    """Write the parts in their places as STEP, and check the file against their exact volumes."""
    from gearcad import cad

    cad.write_step(cad.build_assembly(parts, name), path, name)
    check_step(path, sum(volume(part.shape) for part in parts))


def is_folder(path: Path) -> bool:
    """Whether a path is meant as a folder: it is one, or has no suffix of letters."""
    return path.is_dir() or not path.suffix[1:2].isalpha()


def export_assembly(gear_set: GearSet, path: Path, options: PartOptions) -> None:
    if format_of(path) != Format.STEP:
        raise unknown_suffix(path, ".step for the assembly, or a folder for all files of all parts")
    with staged_files([path]) as (draft,):
        write_assembly(gear_set.placements(), draft, options.name or path.stem)


def distinct_parts(gear_set: GearSet) -> dict[str, LoneShape]:
    """Each part to be made, once: planet_1, planet_2 and so on are all "planet"."""
    placed = gear_set.placements()
    return {each.name.rstrip("_0123456789"): each.shape for each in placed if not isinstance(each.shape, Key)}


def export_set(
    gear_set: GearSet, folder: Path, options: PartOptions, solids: bool = True
) -> list[WrittenPart]:
    """Fill a folder with every file of each part, and the assembly."""
    parts = distinct_parts(gear_set)
    files = {name: part_files(shape, name, solids) for name, shape in parts.items()}
    with output_folder(folder, DESIGN) as output:
        output.claim(file for each in files.values() for file in each.values())
        written = []
        for name, shape in parts.items():
            targets = [(kind, output.staging / file) for kind, file in files[name].items()]
            written.append(write_lone_part(shape, name, targets, options))
        if solids:
            write_assembly(gear_set.placements(), output.staging / ASSEMBLY, options.name or "assembly")
    return written
