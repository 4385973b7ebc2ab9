"""Gears, shafts, keys and spacers, named, weighed and placed in mesh."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from gearcad.geometry.body import Body
from gearcad.geometry.carrier import Carrier
from gearcad.geometry.gear import Gear
from gearcad.geometry.mass import mass
from gearcad.geometry.pair import Pair
from gearcad.geometry.placement import mate_rotation
from gearcad.geometry.shaft import Key, Shaft
from gearcad.geometry.weight_formula import formula_difference, formula_mass
from gearcad.rating import Material, MaterialData
from gearcad.reducer.build import gears
from gearcad.reducer.build.shafts import spacers, stepped_shaft
from gearcad.reducer.design import Mass, Part
from gearcad.reducer.machine import Machine
from gearcad.reducer.shaft_line import ShaftLine
from gearcad.spec.spec import Spec

_PLAIN_KEY = 150.0
"""A house rule, in MPa: keys that are permitted a higher pressure are of alloy steel."""


class Parts(NamedTuple):
    gears: list[Part]
    shafts: list[Part]
    keys: list[Part]
    spacers: list[Part]


def key_steel(spec: Spec) -> MaterialData:
    return Material(name="C45" if spec.shafts.key_pressure <= _PLAIN_KEY else "42CrMo4").resolved()


def _mass(shape: Gear | Shaft | Key | Carrier, density: float) -> Mass:
    exact = mass(shape, density)
    if isinstance(shape, Gear) and not shape.internal:
        return Mass(formula=formula_mass(shape), exact=exact, difference=formula_difference(shape, density))
    if not isinstance(shape, Shaft):
        return Mass(formula=None, exact=exact, difference={})
    cylinders = sum((step.diameter**2 - shape.bore**2) * step.length for step in shape.steps)
    plain = density * 1e-9 * math.pi / 4 * cylinders
    turned = density * 1e-9 * shape.section.revolved_moment(0)
    holes = -density * 1e-9 * shape.profile.center_hole_volume
    causes = {"key slot": exact - turned, "holes": holes, "fillets and chamfers": turned - holes - plain}
    return Mass(
        formula=plain, exact=exact, difference={k: v for k, v in causes.items() if abs(v) > 1e-9 * plain}
    )


def _form(shape: Gear | Shaft | Key | Carrier) -> str:
    if isinstance(shape, Carrier):
        return "carrier"
    if not isinstance(shape, Gear):
        return "key" if isinstance(shape, Key) else "spacer" if shape.bore else "shaft"
    if shape.body.shaft:
        return "pinion shaft"
    return "long hub" if (shape.body.hub_length or shape.width) > shape.body.bore else "disc"


class Place(NamedTuple):
    """A shaft's name, position and rotation, which all the parts on it share."""

    axis: str
    x: float
    rotation: float

    def part(
        self, name: str, shape: Gear | Shaft | Key | Carrier, material: MaterialData, z: float, **more: object
    ) -> Part:
        return Part.from_dict(
            {
                "name": name,
                "shape": shape,
                "form": _form(shape),
                "axis": self.axis,
                "material": material.name,
                "treatment": material.treatment.replace("_", " "),
                "hardness": material.hardness,
                "density": material.density,
                "position": (self.x, 0.0, z),
                "rotation": self.rotation,
                "mass": _mass(shape, material.density),
                **more,
            }
        )


def _places(machine: Machine, pairs: Sequence[Pair]) -> list[Place]:
    """A shaft's gears and keys share its rotation, since tooth 0 and the key slot are both on +X."""
    places = [Place(machine.lines[0].rules.name, 0.0, 0.0)]
    for index, pair in enumerate(pairs):
        direction = machine.arrangement.direction(index)
        rotation = mate_rotation(
            pair.pinion, places[-1].rotation, pair.wheel, 0.0 if direction > 0 else 180.0
        )
        x = round(places[-1].x + direction * pair.center_distance, 9) + 0.0
        places.append(Place(machine.lines[index + 1].rules.name, x, rotation % 360))
    return places


def _add_line(parts: Parts, machine: Machine, line: ShaftLine, place: Place, pairs: Sequence[Pair]) -> None:
    """Add one shaft's gears, the shaft itself, its keys and its spacers."""
    problem, shaft = machine.problem, stepped_shaft(line)
    plain_steel, keyed_names = Material(name="C45").resolved(), []
    for mount, keyed in sorted(
        zip(line.task.mounts, line.keyed, strict=True), key=lambda each: each[0].stage
    ):
        index, side = mount.stage, int(not mount.is_pinion)
        if mount.is_pinion:
            gear, sizes = gears.pinion(machine, index, pairs[index].pinion)
        else:
            gear, sizes = gears.wheel(machine, index, pairs[index].wheel)
        name, middle = machine.stages[index].names[side], mount.z.item()
        z = middle - gear.width / 2
        if keyed.item():
            keyed_names.append((middle, name))
        else:
            gear = gear.replace(body=Body(shaft=shaft.replace(start=shaft.start - z)))
        parts.gears.append(place.part(name, gear, problem.rater.materials[side], z, sizes=sizes))
    if not line.in_one_piece.item():
        parts.shafts.append(
            place.part(f"{place.axis}_shaft", shaft.replace(start=0.0), problem.shaft_material, shaft.start)
        )

    def gear_at(z: float) -> str:
        return min(keyed_names, key=lambda each: abs(each[0] - z))[1]

    for step, (key, z) in zip(
        (step for step in shaft.steps if step.key_length), shaft.key_seats, strict=True
    ):
        name = gear_at(z) if step.role == "seat" else f"{place.axis}_coupling"
        parts.keys.append(place.part(f"{name}_key", key, key_steel(problem.spec), z))
    for spacer, hub in spacers(line):
        parts.spacers.append(
            place.part(f"{gear_at(hub)}_spacer", spacer.replace(start=0.0), plain_steel, spacer.start)
        )


def build_parts(machine: Machine, pairs: Sequence[Pair]) -> Parts:
    parts = Parts([], [], [], [])
    for line, place in zip(machine.lines, _places(machine, pairs), strict=True):
        _add_line(parts, machine, line, place, pairs)
    return parts
