"""The assembly drawing and the sheets of the housing's parts, as jobs that need CadQuery."""

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from gearcad.io.writing.part import Format, write_sheet
from gearcad.io.writing.reducer import PARTS_FOLDER
from gearcad.reducer.design import Design
from gearcad.reducer.enclosure import Enclosure, enclosure_of

if TYPE_CHECKING:
    from gearcad.drawing import Sheet
    from gearcad.drawing.housing import HousingSheets
    from gearcad.drawing.listing import Line

_ASSEMBLY = "drawings/assembly"
_FORMATS = Format.PDF, Format.SHEET
_ASSEMBLY_JOB, _PARTS_JOB = "the assembly drawing", "the housing's drawings"


def sheet_files(enclosure: Enclosure) -> Iterator[str]:
    for stem in (_ASSEMBLY, *(PARTS_FOLDER + each.name for each in enclosure.products if each.made)):
        yield from (stem + kind.value for kind in _FORMATS)


def _sheets_of(design: Design, scratch: Path) -> "HousingSheets":
    from gearcad import cad
    from gearcad.drawing.housing import HousingSheets

    return HousingSheets(
        design, enclosure_of(design), cad.Projector(partial(cad.shared_solid, scratch=scratch))
    )


def _written(sheet: "Sheet", folder: Path, stem: str) -> "Sheet":
    for kind in _FORMATS:
        write_sheet(sheet, kind, folder / (stem + kind.value))
    return sheet


def _write_assembly(design: Design, folder: Path, scratch: Path, name: str) -> tuple["Sheet", list["Line"]]:
    sheets = _sheets_of(design, scratch)
    return _written(sheets.assembly(name), folder, _ASSEMBLY), sheets.lines


def _write_parts(design: Design, folder: Path, scratch: Path) -> list["Sheet"]:
    sheets = _sheets_of(design, scratch)
    made = (product for product in sheets.enclosure.products if product.made)
    return [_written(sheets.part(product), folder, PARTS_FOLDER + product.name) for product in made]


def sheet_jobs(design: Design, folder: Path, scratch: Path, name: str) -> dict[str, Callable[[], Any]]:
    """Run these after `write_reducer_and_model`, so that they find its castings in `scratch`."""
    return {
        _ASSEMBLY_JOB: partial(_write_assembly, design, folder, scratch, name),
        _PARTS_JOB: partial(_write_parts, design, folder, scratch),
    }


def with_housing(sheets: list["Sheet"], results: Mapping[str, Any]) -> tuple[list["Sheet"], list["Line"]]:
    """From the jobs' results: all sheets, with the assembly drawing first, and the whole parts list."""
    assembly, lines = results[_ASSEMBLY_JOB]
    return [assembly, *sheets, *results[_PARTS_JOB]], lines
