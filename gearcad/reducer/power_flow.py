"""What the stages put on each shaft, and what the shafts' slopes do to each stage in return."""

from collections.abc import Sequence

import numpy as np

from gearcad.geometry.arrays import Array
from gearcad.rating.shapes.common import Two
from gearcad.reducer import bodies
from gearcad.reducer.arrangement import Arrangement
from gearcad.reducer.bearing_pair import COUPLE, LOOSE, RADIAL, TANGENTIAL, BearingDuty
from gearcad.reducer.problem import Problem
from gearcad.reducer.shaft_choice import Room
from gearcad.reducer.shaft_line import Mount, ShaftLine, ShaftTask, Tilt
from gearcad.reducer.stage import ParallelStage

_GRAVITY = 9.81


def tilt_of(
    problem: Problem, arrangement: Arrangement, index: int, width: Array, diameter: Array
) -> Tilt | None:
    """What the check of `shafts.tilt` needs of a stage's pinion; None where that does not apply."""
    if index not in problem.tilting:
        return None
    offset = np.abs(arrangement.middle(index) - arrangement.inner_length / 2)
    return Tilt(problem.permitted_tilt, offset, width, diameter)


def _gears_on(stages: Sequence[ParallelStage], shaft: int) -> list[tuple[ParallelStage, bool]]:
    """Each stage that has a gear on the shaft, and whether that is its pinion. A wheel comes first."""
    return [(stage, stage.index == shaft) for stage in stages[max(shaft - 1, 0) : shaft + 1]]


def _mount(arrangement: Arrangement, stage: ParallelStage, is_pinion: bool) -> Mount:
    """A gear with its forces, while the fast shaft turns anticlockwise about Z.

    The forces on a wheel are those on its pinion, reversed.
    """
    problem, forces, side = stage.problem, stage.forces, int(not is_pinion)
    towards_mate = arrangement.direction(stage.index) * (1 if is_pinion else -1)
    turn = (-1) ** stage.index  # The pinion's sense of rotation: each stage reverses it.
    loose_cases = bool(problem.cycle) + bool(problem.shafts[stage.index + side].overhung_load)
    force, couple = np.zeros((2, LOOSE + loose_cases, stage.rows.size))
    force[RADIAL] = -towards_mate * forces.radial
    force[TANGENTIAL] = -towards_mate * turn * forces.tangential
    # A right-handed pinion that drives is pushed the way a screw would advance.
    thrust = (1 if is_pinion else -1) * turn * problem.hands[stage.index] * forces.axial
    couple[COUPLE] = -thrust * towards_mate * stage.working_diameters[side] / 2
    if problem.cycle:
        force[LOOSE] = _GRAVITY * stage.masses(stage.least_seat)[side]
    length = stage.widths.pinion if is_pinion else stage.wheel.hub_length
    slot_room = np.asarray(bodies.rim_diameters(stage.tips[side], stage.roots[side]).by_depth)
    z = arrangement.middle(stage.index)
    return Mount(stage.index, is_pinion, z, force, couple, thrust, length, stage.roots[side], slot_room)


def shaft_task(arrangement: Arrangement, stages: Sequence[ParallelStage], shaft: int) -> ShaftTask:
    gears = _gears_on(stages, shaft)
    (stage, is_pinion), problem = gears[-1], stages[0].problem
    mounts = sorted(
        (_mount(arrangement, *each) for each in gears), key=lambda mount: arrangement.plane(mount.stage)
    )
    torque = stage.torques.pinion if is_pinion else stage.torques.wheel
    duty = BearingDuty(
        faces=arrangement.bearing_faces(shaft),
        force=np.sum([mount.force for mount in mounts], axis=0),
        moment=np.sum([mount.force * mount.z + mount.couple for mount in mounts], axis=0),
        thrust=np.sum([mount.thrust for mount in mounts], axis=0),
        speed=problem.speed * problem.shaft_torque / torque,
        proportions=arrangement.proportions,
    )
    # A lone gear slides on from the nearer bearing, or else from the one away from the shaft's end.
    midway = len(stages) == 1 or problem.coaxial
    from_above = not shaft if midway else bool(arrangement.plane(stage.index))
    open_sides = (True, True) if len(mounts) == 2 else (not from_above, from_above)
    tilt = tilt_of(problem, arrangement, shaft, stage.rows.width, stage.rows.pinion_diameter)
    return ShaftTask(duty, torque, tuple(mounts), open_sides, tilt)


def shaft_room(stages: Sequence[ParallelStage], shaft: int) -> Room:
    rules, count = stages[0].problem.shafts[shaft], stages[0].rows.size
    least, most = np.zeros(count, dtype=np.intp), np.full(count, rules.sizes.largest)
    neck = np.full(count, np.inf)
    for stage, is_pinion in _gears_on(stages, shaft):
        if is_pinion:
            least, neck = np.maximum(least, stage.pinion_shaft_size), stage.neck_room
            most = np.minimum(most, np.searchsorted(rules.least_beside_pinion, neck, "right") - 1)
        else:
            least, most = np.maximum(least, stage.wheel.shaft_size), np.minimum(most, stage.wheel_shaft_room)
    return Room(least, np.maximum(most, 0), neck)


def enters_from_below(arrangement: Arrangement, index: int) -> bool:
    """Whether a stage's pinion takes its torque at its lower face."""
    return not index or arrangement.plane(index - 1) < arrangement.plane(index)


def skew_of(
    arrangement: Arrangement,
    stage: ParallelStage,
    pinion: tuple[ShaftLine, int],
    wheel: tuple[ShaftLine, int],
) -> Two:
    """The least and the greatest gap that the shafts' slopes open across the face, in µm per N/mm.

    This is `Case.skew`. `pinion` and `wheel` are each gear's shaft, and the gear's index in its `mounts`.
    """
    slopes = [line.bent.slope[line.node_of(at)] for line, at in (pinion, wheel)]
    apart = slopes[0][:LOOSE] - slopes[1][:LOOSE]
    # The gap opens along the line of action, which is the direction of the force on the pinion.
    line, at = pinion
    force = line.task.mounts[at].force
    sin_alpha, cos_alpha = force[[RADIAL, TANGENTIAL]] / np.hypot(force[RADIAL], force[TANGENTIAL])
    steady = sin_alpha * apart[RADIAL] + cos_alpha * apart[TANGENTIAL]
    # The thrust's couple reverses with the rotation, and the loose loads may point any way.
    either_way = np.abs(sin_alpha * apart[COUPLE]) + sum(np.abs(each[LOOSE:]).sum(axis=0) for each in slopes)
    # Twist loads the end of the face at which the torque enters, and so opens the gap away from it.
    with_twist = steady if enters_from_below(arrangement, stage.index) else -steady
    line_load = 2000 * stage.torques.pinion / (stage.rows.pinion_diameter * stage.rows.width)
    per_slope = 1000 * stage.rows.width / line_load
    return (with_twist - either_way) * per_slope, (with_twist + either_way) * per_slope
