"""What a part, a set or a design shows in Jupyter: its picture, its main sizes and its warnings."""

import base64
from collections.abc import Iterator, Sequence
from html import escape
from typing import Any

from gearcad.errors import GearcadError
from gearcad.geometry.cluster import Cluster
from gearcad.geometry.gear import Gear
from gearcad.geometry.pair import Pair
from gearcad.geometry.placement import Placed
from gearcad.geometry.sets import PlanetarySet, RackAndPinion
from gearcad.geometry.toothed_rack import GearRack
from gearcad.report.summary.parts import cluster_table, gear_table, rack_table
from gearcad.report.summary.table import Table, size

_PICTURE_SIZE = (560, 380)
_VIEW = (-0.6, 0.5, 1)


def _summary(model: Any) -> Iterator[Table | str]:
    if isinstance(model, Gear):
        yield gear_table({"": model}, "Gear")
    elif isinstance(model, Cluster):
        yield cluster_table(model)
    elif isinstance(model, GearRack):
        yield rack_table("", model)
    elif isinstance(model, RackAndPinion):
        yield from (gear_table({"pinion": model.pinion}, "Gear"), rack_table("rack", model.rack))
    elif isinstance(model, Pair):
        yield (
            f"Ratio {size(model.ratio)}, centre distance {size(model.center_distance)} mm, contact ratio "
            f"{model.contact_ratio:.3f}, backlash {size(model.backlash)} mm."
        )
        yield gear_table({"pinion": model.pinion, "wheel": model.wheel})
    elif isinstance(model, PlanetarySet):
        yield f"Ratio {size(model.ratio)} with the ring held; {model.planets} planets."
        yield gear_table({"sun": model.sun, "planet": model.planet, "ring": model.ring})
    else:
        from gearcad.report.summary.screens import sized

        yield from sized(model)
        return
    yield from (f"Warning: {each}" for each in getattr(model, "warnings", ()))


def _picture(model: Any) -> str:
    """An image, or the reason why there is none: gears may interfere, or CadQuery may not load."""
    try:
        parts = model.placements() if hasattr(model, "placements") else [Placed("part", model)]
        from gearcad import cad

        png = base64.b64encode(cad.render_png(parts, *_PICTURE_SIZE, view=_VIEW)).decode()
    except GearcadError as error:
        return _block(f"No picture. {error}")
    return f'<img alt="{type(model).__name__}" src="data:image/png;base64,{png}">'


def _row(cells: Sequence[str], tag: str) -> str:
    return "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in cells) + "</tr>"


def _block(item: Table | str) -> str:
    if isinstance(item, str):
        return "".join(f"<p>{escape(line)}</p>" for line in item.splitlines())
    if not item.rows:
        return ""
    rows = [_row(item.header, "th")] * any(item.header) + [_row(row, "td") for row in item.rows]
    return f"<table><caption>{escape(item.title)}</caption>{''.join(rows)}</table>{_block(item.note)}"


def notebook_html(model: object) -> str:
    return f"<div>{_picture(model)}{''.join(map(_block, _summary(model)))}</div>"
