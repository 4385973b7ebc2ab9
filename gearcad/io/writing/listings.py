"""The parts list and the Pareto front as rows, and the spec as built."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import tomli_w

from gearcad.reducer.as_built import as_built_tables
from gearcad.reducer.design import Design
from gearcad.reducer.results import Choice, SearchReport
from gearcad.spec.planetary import GEARS

if TYPE_CHECKING:
    from gearcad.drawing.listing import Line


def as_built_toml(design: Design) -> str:
    heading = "# This design's spec, with every choice fixed. `gearcad rate` on it repeats every check.\n\n"
    return heading + tomli_w.dumps(as_built_tables(design))


def parts_rows(design: Design, lines: Sequence["Line"] = ()) -> list[dict[str, object]]:
    """Of the `lines` of a complete reducer, or else of its gears, shafts, keys and spacers."""
    from gearcad.drawing.listing import turning_parts

    return [
        {"mass (kg)" if name == "mass" else name: value for name, value in line.part._asdict().items()}
        | {"source": line.source, "designation": line.designation}
        for line in lines or turning_parts(design)
    ]


def _flat(choice: Choice, with_lives: bool) -> dict[str, object]:
    row: dict[str, object] = {"number": choice.number, "ratio": choice.ratio, **choice.criteria.to_dict()}
    if with_lives:
        row["trouble_free_life"], row["required_life"] = choice.lives
    for number, stage in enumerate(choice.stages, start=1):
        for name, value in stage:
            if isinstance(value, tuple):
                gears = GEARS if stage.planets else ("pinion", "wheel")
                row |= {f"{gear}_{name}_{number}": each for gear, each in zip(gears, value, strict=True)}
            elif value is not None:
                row[f"{name}_{number}"] = value
    return row


def front_rows(search: SearchReport) -> list[dict[str, object]]:
    """A row for each design of the front. A stage's columns end in its number."""
    return [_flat(choice, search.objective == "cost") for choice in search.front]


def front_json(search: SearchReport) -> dict[str, Any]:
    return {"criteria": search.front_criteria, "designs": [choice.to_dict() for choice in search.front]}
