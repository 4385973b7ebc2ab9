"""A chosen stage as real gears: teeth, and bodies with the rule behind each size."""

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from gearcad.elements.keys import slot_circle
from gearcad.errors import InputError
from gearcad.geometry.arrays import Real
from gearcad.geometry.body import Body
from gearcad.geometry.gear import Gear
from gearcad.geometry.pair import Pair
from gearcad.reducer import bodies, teeth
from gearcad.reducer.design import SizeRule
from gearcad.reducer.machine import Machine
from gearcad.reducer.power_flow import shaft_room
from gearcad.reducer.problem import Problem
from gearcad.reducer.results import StageChoice
from gearcad.reducer.rows import Candidates
from gearcad.reducer.shaft_choice import size_for_tilt

_CHAMFERS = {3: 0.1, 6: 0.2, 10: 0.3, 18: 0.5, 30: 1.0, 50: 1.6, 80: 2.0, 120: 2.5, 250: 4.0, math.inf: 5.0}
"""A house rule: for a bore or a shaft up to each diameter, its chamfer. Millimetres."""
_HOLE_RING = 24.0
"""A house rule: the least radial width of a web's flat part that gets lightening holes, in mm."""


class Mounted(NamedTuple):
    """A gear with its body, and the rule behind each size of that."""

    gear: Gear
    sizes: tuple[SizeRule, ...]


def chamfer_for(diameter: float, room: float = math.inf) -> float:
    """The usual chamfer, or as many tenths of a millimetre as there is `room` for."""
    usual = next((size for most, size in _CHAMFERS.items() if diameter <= most))
    return min(usual, math.floor(10 * room + 1e-9) / 10)


def end_chamfer(module: float, width: float) -> float:
    """At the ends of the teeth, by a house rule: a quarter of a module, and at most a twelfth of the face."""
    return min(round(0.25 * module, 1), math.floor(width / 1.2) / 10)


def bare_pair(problem: Problem, index: int, choice: StageChoice, rows: Candidates) -> Pair:
    """The teeth as they are cut, on solid discs."""
    mesh, reducer = teeth.mesh_of(problem, index, rows), problem.spec.reducer
    given = problem.stages[index].helix_angle
    helix = given if given is not None else problem.hands[index] * choice.helix_angle
    chamfer = end_chamfer(choice.module, min(choice.width))
    gears = []
    for side, name in enumerate(("pinion", "wheel")):
        try:
            gears.append(
                Gear(
                    module=choice.module,
                    teeth=choice.teeth[side],
                    width=choice.width[side],
                    helix_angle=(-helix if side else helix) + 0.0,
                    shift=choice.shift[side],
                    tip_shortening=np.asarray(mesh.tip_shortening[side]).item(),
                    thinning=np.asarray(teeth.thinning(problem, index, rows)[side]).item(),
                    rack=reducer.rack,
                    end_chamfer=chamfer if reducer.chamfers else 0.0,
                )
            )
        except InputError as error:
            raise InputError(f"Stage {index + 1}, {name}: {error}") from None
    try:
        pair = Pair(pinion=gears[0], wheel=gears[1], center_distance=choice.center_distance)
        if faults := pair.stage_interference:
            raise InputError(" ".join(faults))
    except InputError as error:
        raise InputError(f"Stage {index + 1}: {error}") from None
    return pair


def _rule(name: str, value: float, demands: Mapping[str, Real]) -> SizeRule:
    """The size, set by the rule that asks for most."""
    return SizeRule(name=name, value=value, rule=max(demands, key=lambda rule: float(demands[rule])))


def _shaft_rule(machine: Machine, shaft: int, name: str) -> SizeRule:
    line, room = machine.lines[shaft], shaft_room(machine.stages, shaft)
    size, (low, high) = line.size.item(), line.task.bearings.faces
    if line.rules.given:
        rule = "given"
    elif size < room.least.item():
        rule = "the most that the given gears leave room for"
    elif size <= line.rules.sizes.for_torque(bodies.step_torque(bodies.torque_step(line.task.torque))):
        rule = "torsion of the shaft and pressure on its keys"
    elif size == room.least.item():
        rule = "the least in proportion to the gear"
    elif size <= size_for_tilt(line.rules.sizes, line.task.tilt, high - low + line.bearings.columns.B):
        rule = "tilt of the pinion"
    else:
        rule = "its bearings, or the shaft's own stiffness and strength"
    made = line.corners.to_pinion.inner if name == "shaft diameter" else line.steps.seat
    return SizeRule(name=name, value=made.item(), rule=rule)


def _key_rules(key: float) -> list[SizeRule]:
    return [SizeRule(name="key length", value=key, rule="standard, checked for crushing")] if key else []


def pinion(machine: Machine, index: int, gear: Gear) -> Mounted:
    """A keyed pinion gets its bore here. A pinion shaft gets its shaft in `parts.py`."""
    line, at = machine.mount_of(index, 0)
    if not line.keyed[at].item():
        return Mounted(gear, (_shaft_rule(machine, index, "shaft diameter"),))
    seat, key = line.steps.seat.item(), line.key_length(line.task.mounts[at]).item()
    chamfer = chamfer_for(seat, gear.width / 5) if machine.problem.spec.reducer.chamfers else 0.0
    body = Body(bore=seat, key_slot=bool(key), chamfer=chamfer)
    return Mounted(gear.replace(body=body), (_shaft_rule(machine, index, "bore"), *_key_rules(key)))


def _web(
    problem: Problem, gear: Gear, hub: float, rim: float, web: float, chamfer: float
) -> dict[str, float]:
    """The fields of `Body` for a web. Its fillets and holes follow house rules."""
    recess, height = (gear.width - web) / 2, (rim - hub) / 2
    fillet = math.floor(2 * min(0.6 * (recess - chamfer), height / 6, 0.6 * web)) / 2
    fields = {"rim_diameter": rim, "web_thickness": web, "fillet": fillet}
    flat = height - 2 * fillet
    # Holes would take from a flywheel the inertia that it was sized for.
    if problem.spec.reducer.lightening_holes and flat >= _HOLE_RING and not problem.cycle:
        circle = math.floor((rim + hub) / 2)
        fields |= {
            "holes": 6,
            "hole_diameter": math.floor(min(0.6 * flat, 0.3 * circle)),
            "hole_circle": circle,
        }
    return fields


def wheel(machine: Machine, index: int, gear: Gear) -> Mounted:
    problem, stage, (line, at) = machine.problem, machine.stages[index], machine.mount_of(index, 1)
    seat, hub = line.steps.seat.item(), stage.hub(line.steps.seat).item()
    key = line.key_length(line.task.mounts[at]).item()
    torque, length = stage.wheel.torque.item(), stage.wheel.hub_length.item()
    rim, web = stage.wheel.rim.item(), stage.wheel.web.item()
    rules = [_shaft_rule(machine, index + 1, "bore"), *_key_rules(key)]
    fields: dict[str, float] = {}
    # The chamfer must fit on the lowest step of the body: the web's recess, or the hub's projection.
    step = (gear.width - web) / 2 if rim else (length - gear.width) / 2 or gear.width / 2
    chamfer = chamfer_for(seat, min(0.4 * step, (gear.root_diameter - max(rim, hub)) / 4))
    chamfer = max(chamfer, 0.0) if problem.spec.reducer.chamfers else 0.0
    if rim or length > gear.width:
        fields = {"hub_diameter": hub, "hub_length": length}
        wall = slot_circle(seat) + bodies.hub_wall(torque, seat, length, problem.spec.shafts.hub_tension)
        around: dict[str, Real] = {
            "tension over the key slot": wall,
            "at least 1.5 bores": bodies.HUB_IN_BORES * seat,
        }
        along = {"face width": gear.width, "key length" if key else "grip of the fit": length}
        rules += [_rule("hub diameter", hub, around), _rule("hub length", length, along)]
    if rim:
        fields |= _web(problem, gear, hub, rim, web, chamfer)
        largest = bodies.rim_diameters(gear.tip_diameter, gear.root_diameter)
        # Negated, since the smaller inner diameter is the greater demand.
        of_rim = {
            "0.8 root diameters": -largest.by_share,
            "a rim of at least 1.2 tooth depths": -largest.by_depth,
        }
        of_web = {
            "shear at the hub": bodies.paper_web(torque, hub),
            "at least 0.2 face widths": bodies.WEB_SHARE * gear.width,
            "at least 4 mm": bodies.THINNEST_WEB,
        }
        rules += [_rule("rim diameter", rim, of_rim), _rule("web thickness", web, of_web)]
    body = Body.from_dict({"bore": seat, "key_slot": bool(key), "chamfer": chamfer, **fields})
    return Mounted(gear.replace(body=body), tuple(rules))
