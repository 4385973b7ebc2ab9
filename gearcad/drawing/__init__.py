"""Cutting profiles as DXF, and drawing sheets as DXF and PDF. Nothing here loads CadQuery."""

from gearcad.drawing.dxf import write_dxf, write_profile
from gearcad.drawing.pdf import write_pdf
from gearcad.drawing.sheet import Sheet

__all__ = ["Sheet", "write_dxf", "write_pdf", "write_profile"]
