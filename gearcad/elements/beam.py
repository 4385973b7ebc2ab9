"""A stepped beam on two simple supports, after Euler and Bernoulli: no shear deformation. N, mm and radians.

A force is positive along the deflection, and a couple where it raises the slope. All arrays broadcast, so
one call bends many beams under many load cases.
"""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from gearcad.geometry.arrays import Array, Real


class PointLoad(NamedTuple):
    z: Real
    force: Real
    couple: Real = 0.0


def bending_stiffness(diameter: Real, elastic_modulus: Real) -> Real:
    """E I = E π d⁴/64 of a solid round shaft, in N·mm²."""
    square = diameter * diameter
    return elastic_modulus * (math.pi / 64) * square * square


def support_loads(z_A: Real, z_B: Real, loads: Sequence[PointLoad]) -> tuple[Array, Array]:
    """What the beam puts on its supports: F_B = Σ (F (z − z_A) + couple)/(z_B − z_A), and F_A = Σ F − F_B.

    A load may stand outside the supports.

    >>> [float(each) for each in support_loads(0, 200, [PointLoad(50, 1000)])]
    [750.0, 250.0]
    """
    force = sum(load.force for load in loads)
    moment = sum(load.force * load.z + load.couple for load in loads)
    F_B = np.asarray((moment - force * z_A) / (z_B - z_A))
    return np.asarray(force - F_B), F_B


class Bent(NamedTuple):
    """Bending moment, slope and deflection at each node, from support A to support B."""

    moment_before: list[Array]
    """Just before the node; it differs from `moment_after` where a couple acts."""
    moment_after: list[Array]
    slope: list[Array]
    deflection: list[Array]


def bend(nodes: Sequence[Real], stiffness: Sequence[Real], loads: Mapping[int, Sequence[PointLoad]]) -> Bent:
    """Integrates E I w″ = −M exactly between nodes, of which the first and the last are the supports.

    `stiffness` is E I from each node to the next. `loads` are listed by the node at which they enter the
    span: an overhung load enters at its support.

    >>> bent = bend([0, 100, 200], [1e9, 1e9], {1: [PointLoad(100, 600)]})
    >>> round(float(bent.deflection[1]), 6), round(float(bent.slope[0]), 6)  # F l³/(48 E I), F l²/(16 E I)
    (0.1, 0.0015)
    """
    shear, _ = support_loads(nodes[0], nodes[-1], [load for each in loads.values() for load in each])
    moment = slope = deflection = np.zeros_like(shear)
    bent = Bent([moment], [], [slope], [deflection])
    for node, ((start, end), EI) in enumerate(zip(pairwise(nodes), stiffness, strict=True)):
        for load in loads.get(node, ()):
            shear, moment = shear - load.force, moment + load.couple + load.force * (load.z - start)
        length = end - start
        M_start, moment = moment, moment + shear * length
        flexibility = length / (6 * EI)
        deflection = deflection + (slope - (2 * M_start + moment) * flexibility) * length
        slope = slope - (M_start + moment) * (3 * flexibility)
        bent.moment_after.append(M_start)
        bent.moment_before.append(moment)
        bent.slope.append(slope)
        bent.deflection.append(deflection)
    bent.moment_after.append(np.zeros_like(moment))
    # So far the beam starts level at A. Turn it about A until it meets B.
    turn = deflection / (nodes[-1] - nodes[0])
    return bent._replace(
        slope=[each - turn for each in bent.slope],
        deflection=[each - turn * (z - nodes[0]) for each, z in zip(bent.deflection, nodes, strict=True)],
    )
