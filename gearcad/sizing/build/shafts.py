"""Where the gears stand along their shafts, and the shafts' steps. z = 0 is the lower wall's inside."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from gearcad.geometry.shaft import Shaft, ShaftStep
from gearcad.sizing.build.gears import Mounted, chamfer_for, key_for
from gearcad.sizing.model.layout import COUPLING_IN_DIAMETERS, Layout
from gearcad.sizing.model.problem import Problem
from gearcad.sizing.model.shaft_sizes import LONGEST_KEY, Steps, key_margin, longest_key

_SHORT_STRETCH = 2.5
"""In gaps: a collar fills a stretch up to this long."""


class Seated(NamedTuple):
    mounted: Mounted
    middle: float
    """The z of the middle of the teeth."""

    @property
    def ends(self) -> tuple[float, float]:
        return self.middle - self.mounted.length / 2, self.middle + self.mounted.length / 2


def stage_middles(problem: Problem, layout: Layout) -> list[float]:
    """Of expanded stages the second is the lower: each gear is then away from its shaft's coupling."""
    gap, inner = layout.gap.item(), layout.inner_length.item()
    slots = [slot.item() for slot in layout.slots(layout.sizes)]
    if len(slots) == 1 or problem.coaxial:
        return [gap + slots[0] / 2, inner - gap - slots[-1] / 2][: len(slots)]
    return [inner - gap - slots[0] / 2, gap + slots[1] / 2]


def between_bearings(problem: Problem, layout: Layout, shaft: int) -> tuple[float, float]:
    inner, slots = layout.inner_length.item(), layout.slots(layout.sizes)
    if not problem.coaxial or shaft == 1:
        return 0.0, inner
    own = (slots[shaft // 2] + 2 * layout.gap).item()
    return (inner - own, inner) if shaft else (0.0, own)


def _coupling(problem: Problem, diameter: float, torque: float, chamfer: float) -> ShaftStep:
    margin = key_margin(diameter)
    key = key_for(problem, torque, diameter, longest_key(diameter, LONGEST_KEY) + margin)
    length = math.ceil(key + margin + 2 * chamfer if key else COUPLING_IN_DIAMETERS * diameter)
    return ShaftStep(diameter=diameter, length=length, role="coupling", key_length=key)


def _stretch(steps: Steps, length: float, gap: float, sides: Sequence[Mounted | None]) -> list[ShaftStep]:
    """From one gear or bearing to the next, with a collar against each keyed gear."""
    collars = [bool(side and not side.integral) for side in sides]
    room = min((side.gear.root_diameter - side.gear.module for side in sides if side), default=math.inf)
    if any(collars) and length <= _SHORT_STRETCH * gap and steps.collar <= room:
        return [ShaftStep(diameter=steps.collar, length=length)]
    collar = [ShaftStep(diameter=steps.collar, length=gap / 2)]
    rest = length - sum(collars) * gap / 2
    plain = [ShaftStep(diameter=steps.seat, length=rest)] if rest > 1e-9 else []
    return collar * collars[0] + plain + collar * collars[1]


def _merged(steps: Sequence[ShaftStep]) -> list[ShaftStep]:
    merged = [steps[0]]
    for step in steps[1:]:
        if (step.diameter, step.role) == (merged[-1].diameter, merged[-1].role):
            step = step.replace(length=merged.pop().length + step.length)
        merged.append(step)
    return merged


def stepped_shaft(
    problem: Problem, layout: Layout, shaft: int, gears: Sequence[Seated], torque: float
) -> Shaft:
    """A keyed gear slides on from the nearer end, over the bearing's seat, up to a collar."""
    steps, gap = problem.shafts[shaft].steps[layout.sizes[shaft].item()], layout.gap.item()
    gears = sorted(gears, key=lambda each: each.middle)
    low, high = between_bearings(problem, layout, shaft)
    edges = [low, *(end for each in gears for end in each.ends), high]
    lengths = [after - before for before, after in zip(edges[::2], edges[1::2], strict=True)]
    open_ends = {0, 2} if len(gears) == 2 else {0 if lengths[0] < lengths[1] - 1e-9 else 1}

    neighbours = [None, *(each.mounted for each in gears), None]
    inside = []
    for at, length in enumerate(lengths):
        sides = neighbours[at : at + 2]
        if at in open_ends and not any(side and side.integral for side in sides):
            inside.append(ShaftStep(diameter=steps.bearing, length=length, role="bearing"))
        else:
            inside += _stretch(steps, length, gap, sides)
        if gear := sides[1]:
            inside.append(
                ShaftStep(
                    diameter=steps.seat,
                    length=gear.length,
                    role="plain" if gear.integral else "seat",
                    key_length=gear.key_length,
                )
            )

    bearing = ShaftStep(
        diameter=steps.bearing, length=layout.bearings(layout.sizes)[shaft].item(), role="bearing"
    )
    chamfer = (
        chamfer_for(steps.coupling, min(bearing.length, steps.coupling) / 4) * problem.spec.reducer.chamfers
    )
    end = [_coupling(problem, steps.coupling, torque, chamfer), bearing.replace(length=layout.cover.item())]
    below = [*end, bearing] if shaft == 0 else [bearing]
    above = [bearing, *end[::-1]] if shaft == len(problem.stages) else [bearing]
    start = low - sum(step.length for step in below)
    return Shaft(steps=tuple(_merged([*below, *inside, *above])), start=start, chamfer=chamfer)
