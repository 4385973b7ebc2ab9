"""The records of one machine's bearings, shafts, housing and oil."""

import math
from collections.abc import Iterator

import numpy as np

from gearcad.elements import bearing_life
from gearcad.elements.oil import viscosity_at
from gearcad.geometry.arrays import Array
from gearcad.reducer import records
from gearcad.reducer.bearing_pair import SIDES, worst
from gearcad.reducer.lubrication import COOLINGS, Lubrication, OilBath
from gearcad.reducer.machine import Machine
from gearcad.reducer.notches import NOTCH_KINDS
from gearcad.reducer.shaft_line import ShaftLine


def stated(needed: Array) -> float:
    """A required load rating, to three figures and never rounded below the need."""
    return float(f"{needed.max() * 1.005:.3g}")


def life_factor(bearing: bearing_life.BearingColumns, load: Array, speed: Array, oil: OilBath) -> float:
    """ISO 281's life modification factor, a_ISO."""
    viscosity = viscosity_at(oil.temperature, oil.grade, oil.viscosity_100)
    kappa = bearing_life.viscosity_ratio(viscosity, speed, bearing.dm)
    return float(bearing_life.modified_life_factor(bearing, load, kappa).item())


def bearings(line: ShaftLine, x: float, oil: Lubrication) -> Iterator[records.Bearing]:
    pair, bearing = line.bearings, line.rules.options.bearings[line.option.item()]
    rating = bearing.C if bearing.designation or line.rules.given_rating else stated(pair.needed_rating)
    for at, (side, outwards, node) in enumerate(zip(SIDES, (-1, 1), (0, -1), strict=True)):
        # The loads of the spectrum's heaviest level, in the direction of rotation with the shorter life.
        rotation = pair.lives[at].argmin()
        radial, axial = (each[at, rotation, 0] for each in pair.running)
        load = bearing_life.equivalent_load(pair.columns, radial, axial)
        yield records.Bearing.from_dict(
            {
                "name": f"{line.rules.name}_{side}",
                "designation": bearing.designation or None,
                "type": bearing.type,
                "axis": line.rules.name,
                "bore": bearing.d,
                "outer_diameter": bearing.D,
                "width": bearing.B,
                "position": (x, 0.0, pair.duty.faces[at].item() + outwards * bearing.B / 2),
                "load_center": pair.supports[at].item(),
                "rating": rating,
                "static_rating": bearing.C0 if bearing.designation else stated(pair.needed_static_rating),
                "radial_load": radial.item(),
                "axial_load": axial.item(),
                "life": pair.lives[at].min() * (rating / bearing.C) ** pair.columns.life_exponent.item(),
                "life_factor": life_factor(pair.columns, load, pair.duty.speed, oil)
                if bearing.designation and oil.problem.oiled
                else None,
                "slope": 1000 * worst(line.bent.slope[node]).item(),
                "mass": bearing.mass,
            }
        )


def shaft_line(line: ShaftLine) -> records.ShaftLine:
    notches = [
        records.Notch(
            name=NOTCH_KINDS[int(kind)],
            z=z,
            diameter=diameter,
            moment=moment,
            fatigue_safety=fatigue if math.isfinite(fatigue) else None,
            yield_safety=static,
        )
        for kind, z, diameter, moment, fatigue, static in np.array(line.notches)[:, :, 0].T.tolist()
        if math.isfinite(static)
    ]
    return records.ShaftLine.from_dict(
        {
            "axis": line.rules.name,
            "torque": line.task.torque.item(),
            "speed": line.task.bearings.speed.item(),
            "diameter": line.steps.seat.item(),
            "thrust": abs(line.task.bearings.thrust.item()),
            "notches": sorted(notches, key=lambda notch: notch.z),
        }
    )


def housing(machine: Machine) -> records.Housing:
    box, rules = machine.housing, machine.housing.proportions
    return records.Housing(
        wall=rules.wall.item(),
        lid_wall=rules.lid_wall.item(),
        shaft_height=box.shaft_height.item(),
        inner_length=box.inner_length.item(),
        inner_width=box.inner_width.item(),
        cooling_area=box.cooling_area.item(),
    )


def oil(oil: OilBath) -> records.Oil:
    return records.Oil.from_dict(
        {
            "grade": oil.grade.item(),
            "volume": oil.volume.item(),
            "level": oil.level.item(),
            "temperature": oil.temperature.item(),
            "lubrication": "spray" if oil.sprayed.item() else "dip",
            "cooling": COOLINGS[oil.cooling.item()],
            "cooler_power": oil.cooler_power.item() / 1000,
            "natural_temperature": oil.natural_temperature.item(),
            "losses": {
                place: loss.item() / 1000 for place, loss in oil.losses[0].by_place(oil.temperature).items()
            },
        }
    )
