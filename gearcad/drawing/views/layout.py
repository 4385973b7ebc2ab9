"""A reducer cut through its axes. Z runs to the right, and the line of centres downwards from the input."""

import cmath
from collections.abc import Iterator
from typing import TYPE_CHECKING

from gearcad.drawing.drafting import symbols
from gearcad.drawing.drafting.dimensions import Measure, dimension, fitted, lanes, within
from gearcad.drawing.drafting.figure import Figure
from gearcad.drawing.drafting.marks import Box, Layer, Mark, Stroke, bounds, center_line, line, moved, scaled
from gearcad.drawing.drafting.sheet import Block
from gearcad.drawing.drafting.sheet_units import in_inches
from gearcad.drawing.requirements import step_fit
from gearcad.drawing.views.cut_gear import OVERHANG, CutGear
from gearcad.drawing.views.spacer import spacer_walls
from gearcad.drawing.views.uncut import key_shape, shaft_marks
from gearcad.geometry.gear import Gear
from gearcad.geometry.shaft import Key, Shaft, ShaftStep

if TYPE_CHECKING:
    from gearcad.reducer.design import Design, DesignedStage, Part
    from gearcad.reducer.records import Bearing

_LEADER_LENGTHS = (14, 19, 25, 32, 40, 50, 62, 76, 95, 120, 160, 220, 300)
_LEADER_ANGLES = (1.1, 2.04, -1.1, -2.04, 0.5, 2.64, -0.5, -2.64)
"""Tried in turn for a balloon: in millimetres on paper, and in radians."""


def _origin(part: "Part | Bearing") -> complex:
    """Its place in the view, at full size."""
    x, _, z = part.position
    return complex(z, -x)


def shafts_of(design: "Design") -> Iterator[tuple["Part", Shaft, Gear | None]]:
    for part in (*design.parts, *design.shafts):
        if isinstance(part.shape, Shaft):
            yield part, part.shape, None
        elif isinstance(part.shape, Gear) and part.shape.body.shaft:
            yield part, part.shape.body.shaft, part.shape


def _extent(design: "Design") -> Box:
    points = [_origin(part) + z for part, shaft, _ in shafts_of(design) for z in (shaft.start, shaft.end)]
    for part in design.parts:
        if isinstance(part.shape, Gear):
            points += [_origin(part) + way * part.shape.tip_diameter / 2 for way in (1j, -1j)]
    for bearing in design.bearings:
        points += [_origin(bearing) + way * bearing.outer_diameter / 2 for way in (1j, -1j)]
    return Box.around(points)


def layout_size(design: "Design") -> tuple[float, float]:
    box = _extent(design)
    return box.width, box.height


def stage_of(design: "Design", name: str) -> tuple["DesignedStage", int]:
    """A gear's stage, and 0 if it is the pinion or 1 if the wheel."""
    stage = next(each for each in design.stages if name in each.parts)
    return stage, stage.parts.index(name)


def bearing_marks(bearing: "Bearing", middle: complex, scale: float) -> Iterator[Mark]:
    """The simplified section of ISO 8826-1: an outline with an upright cross."""
    height = (bearing.outer_diameter - bearing.bore) / 2
    for side in (1j, -1j):
        center = middle + side * (bearing.bore + height) / 2
        corners = [
            center + complex(x * bearing.width, y * height) / 2
            for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1))
        ]
        yield line(Layer.OUTLINE, *(scale * at for at in corners), closed=True)
        for arm in (0.3 * bearing.width, 0.3j * height):
            yield line(Layer.OUTLINE, scale * (center - arm), scale * (center + arm))


def _bearings(design: "Design", scale: float) -> Iterator[Mark]:
    for bearing in design.bearings:
        yield from bearing_marks(bearing, _origin(bearing), scale)


def part_in_section(
    design: "Design", part: "Part", scale: float, input_side: int = 1
) -> tuple[list[Mark], list[complex]]:
    """A part about its own origin, and the places to which its balloon may point.

    Its axis is level. The input shaft lies above it (1) or below (−1).
    """
    shape = part.shape
    if isinstance(shape, Key):
        outline = scaled(key_shape(-shape.length / 2, shape.length / 2, shape.size.width / 2), scale)
        return [Stroke(outline, Layer.OUTLINE, closed=True)], [0.2j * scale * shape.size.width]
    if isinstance(shape, Shaft) and shape.bore:
        wall = complex(shape.start + shape.steps[0].length / 2, (shape.bore + shape.steps[0].diameter) / 4)
        return spacer_walls(shape, scale), [scale * wall, scale * wall.conjugate()]
    if isinstance(shape, Shaft):
        step = max(shape.profile.lands, key=lambda each: (not each.key, each.high - each.low))
        middle = (step.low + step.high) / 2
        return shaft_marks(shape, None, scale), [
            scale * complex(middle, side * step.diameter / 4) for side in (1, -1)
        ]
    assert isinstance(shape, Gear)
    stage, is_wheel = stage_of(design, part.name)
    working = 2 * stage.center_distance * shape.teeth / (stage.pinion.teeth + stage.wheel.teeth)
    # A wheel's tooth lies behind its pinion's.
    hidden = is_wheel * input_side * (1 if design.part(stage.parts[0]).position[0] < part.position[0] else -1)
    radius = (shape.root_diameter + (shape.body.rim_diameter or 0.6 * shape.root_diameter)) / 4
    targets = [scale * complex(0.75 * shape.width, side * radius) for side in (1, -1) if side != hidden]
    if shape.body.shaft:
        return shaft_marks(shape.body.shaft, shape, scale, working), targets
    cut = CutGear(shape, scale, hatch_angle=45 if is_wheel else 135, working_diameter=working)
    return cut.on_shaft(hidden), targets


def coupling_sizes(figure: Figure, axis: str, step: ShaftStep, end: complex, way: int) -> None:
    """`way` is 1 at a shaft's right end and -1 at its left."""
    radius, inner = 0.5j * figure.scale * step.diameter, end - way * figure.scale * step.length
    fit = step_fit(step) or "k6"
    diameter = Measure(
        f"{axis} coupling diameter",
        end - radius,
        end + radius,
        1j,
        fitted(step.diameter, fit) if in_inches() else f"Ø<> {fit}",
    )
    dimension(figure, diameter, lanes(end.real, way))
    length = Measure(f"{axis} coupling length", end - way * radius, inner - way * radius, 1)
    dimension(figure, length, lanes(length.first.imag, -way))


def _dimensions(figure: Figure, design: "Design") -> None:
    scale = figure.scale
    box = Box(*(scale * each for each in _extent(design)))
    ends = {
        part.axis: [scale * (_origin(part) + z) for z in (shaft.start, shaft.end)]
        for part, shaft, _ in shafts_of(design)
    }
    figure.add(*(center_line(first - OVERHANG, last + OVERHANG) for first, last in ends.values()))
    for count, stage in enumerate(design.stages, 1):
        tolerance = stage.center_distance_tolerance
        # Coaxial stages share a distance, so the second takes the other side.
        side = int(count > 1 and design.spec.reducer.layout == "coaxial")
        first, second = (ends[design.part(name).axis][side] for name in stage.parts)
        distance = Measure(f"stage {count} centre distance", first, second, 1j, within(tolerance, -tolerance))
        dimension(figure, distance, lanes(box.right + 10, 1) if side else lanes(box.left - 10, -1))
    points = sorted((point for pair in ends.values() for point in pair), key=lambda point: point.real)
    dimension(figure, Measure("overall length", points[0], points[-1], 1, "(<>)"), lanes(box.bottom, -1))
    for part, shaft, _ in shafts_of(design):
        for step, end, way in zip((shaft.steps[0], shaft.steps[-1]), ends[part.axis], (-1, 1), strict=True):
            if step.role == "coupling":
                coupling_sizes(figure, part.axis, step, end, way)


def balloon_places(targets: list[complex], parts: list[Box]) -> Iterator[tuple[complex, complex]]:
    """Each target with a place for its balloon that is clear of the parts, nearest first."""
    for reach in _LEADER_LENGTHS:
        for target in targets:
            for angle in _LEADER_ANGLES:
                center = target + cmath.rect(reach, angle)
                if not any(Box.around([center]).grown(symbols.BALLOON + 2).meets(box) for box in parts):
                    yield target, center


def layout_views(design: "Design", scale: float) -> list[Block]:
    figure, boxes, targets = Figure(scale), [], []
    for part in design.made_parts:
        marks, places = part_in_section(design, part, scale)
        origin = scale * _origin(part)
        marks = moved(marks, origin)
        figure.add(*marks)
        boxes.append(bounds(marks))
        targets.append([origin + place for place in places])
    figure.add(*_bearings(design, scale))
    _dimensions(figure, design)
    for item, places in enumerate(targets, 1):
        figure.place(symbols.balloon(item, balloon_places(places, boxes)))
    return [Block(figure.marks)]
