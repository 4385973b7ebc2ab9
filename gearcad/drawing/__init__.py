"""Cutting profiles as DXF, and drawing sheets as DXF and PDF. Nothing here loads CadQuery."""

from gearcad.drawing.drafting.sheet import Sheet
from gearcad.drawing.dxf import write_dxf, write_profile
from gearcad.drawing.part import part_sheet
from gearcad.drawing.pdf import write_pdf

__all__ = ["Sheet", "part_sheet", "write_dxf", "write_pdf", "write_profile"]
