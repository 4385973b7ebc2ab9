"""Solids that one process builds and another draws, handed over in a scratch folder."""

from io import BytesIO
from pathlib import Path

import cadquery as cq

from gearcad.cad.files import write_file
from gearcad.cad.recipes import build_product
from gearcad.reducer.enclosure import Product


def _as_bytes(shape: cq.Shape) -> bytes:
    stream = BytesIO()
    shape.exportBin(stream)
    return stream.getvalue()


def build_and_share(product: Product, scratch: Path) -> cq.Shape:
    """Build a solid and save it for `shared_solid`. It is renamed last, so none is read half written."""
    shape, draft = build_product(product), scratch / f"{product.name}.draft"
    write_file(draft, _as_bytes(shape))
    draft.replace(scratch / f"{product.name}.solid")
    return shape


def shared_solid(product: Product, scratch: Path) -> cq.Shape:
    """The saved solid. If there is none yet, it is built and put through the same format, to match."""
    path = scratch / f"{product.name}.solid"
    content = path.read_bytes() if path.exists() else _as_bytes(build_product(product))
    return cq.Shape.importBin(BytesIO(content))
