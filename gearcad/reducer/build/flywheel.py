"""Confirms a flywheel design by integrating its motion, and weighs the alternative."""

import math
from collections.abc import Sequence

import numpy as np

from gearcad.geometry.mass import inertia
from gearcad.reducer.bodies import RIM_SHARE, WEB_SHARE
from gearcad.reducer.cycle import Cycle, paper_z
from gearcad.reducer.design import Design, Part
from gearcad.reducer.results import FlywheelResult, SeparateFlywheel, StageChoice

_PLOTTED = 360
"""About how many points of the motion the result keeps."""


def reduced_inertias(gears: Sequence[Part], ratios: Sequence[float]) -> list[float]:
    """Of each gear, at the output shaft: J u², with u its speed over the output's."""
    return [
        inertia(part.shape, part.density) * math.prod(ratios[(at + 1) // 2 :]) ** 2
        for at, part in enumerate(gears)
    ]


def confirm(
    cycle: Cycle, input_speed: float, stages: Sequence[StageChoice], gears: Sequence[Part]
) -> FlywheelResult:
    """The motion that the built gears give. `gears` are each stage's pinion and wheel, from the input."""
    ratios = [stage.teeth[1] / stage.teeth[0] for stage in stages]
    speed, inertias = input_speed / math.prod(ratios), reduced_inertias(gears, ratios)
    added, required = sum(inertias), cycle.required_inertia(speed)
    speeds = cycle.motion(added, speed)
    # All that turns before the last wheel is driven and braked through its teeth.
    upstream = (added - inertias[-1]) / (added + cycle.inertia)
    mesh_torque = cycle.mean_torque + upstream * (cycle.torque - cycle.mean_torque)
    width_ratio = stages[-1].width[1] / stages[-1].center_distance
    shown = np.union1d(
        np.linspace(0, len(speeds) - 1, _PLOTTED + 1).astype(int), [speeds.argmin(), speeds.argmax()]
    )
    return FlywheelResult(
        energy_swing=cycle.energy_swing,
        required_inertia=required,
        inertia=added,
        unevenness=2 * np.ptp(speeds) / (speeds.max() + speeds.min()),
        mean_torque=cycle.mean_torque,
        peak_mesh_torque=np.abs(mesh_torque).max(),
        paper_pinion_diameter=1000 * paper_z(width_ratio, ratios[-1]) * required**0.2,
        angles=np.degrees(cycle.angle[shown]).round(6).tolist(),
        speeds=speeds[shown].round(9).tolist(),
    )


def separate_flywheel(design: Design, for_strength: Design, cycle: Cycle) -> SeparateFlywheel:
    """The flywheel has the diameter of the design's largest wheel, and a wheel's rim and web."""
    ratios = [stage.ratio for stage in for_strength.stages]
    required = cycle.required_inertia(design.spec.duty.speed / for_strength.ratio)
    missing = max(required - sum(reduced_inertias(for_strength.parts, ratios)), 0.0)
    diameter, recess = max(stage.wheel.tip_diameter for stage in design.stages), 1 - WEB_SHARE
    # J/m = D²/8 of a solid disc, corrected for the recess inside the rim.
    per_kilogram = (diameter / 1000) ** 2 / 8 * (1 - recess * RIM_SHARE**4) / (1 - recess * RIM_SHARE**2)
    mass = missing / per_kilogram
    return SeparateFlywheel(
        reducer_mass=for_strength.criteria.mass,
        diameter=diameter,
        inertia=missing,
        mass_on_output=mass,
        mass_on_input=mass / for_strength.ratio**2,
        lighter="gears" if design.criteria.mass <= for_strength.criteria.mass + mass else "flywheel",
    )
