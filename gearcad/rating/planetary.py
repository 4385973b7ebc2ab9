"""The two meshes of a planetary stage whose ring is held, as cases for ISO 6336.

Each is rated as seen from the carrier: with one planet's share of the torque, and at the relative speeds.
"""

from dataclasses import replace

import numpy as np

from gearcad.geometry.arrays import Array, Real
from gearcad.geometry.epicyclic import held_ring_ratio
from gearcad.rating.iso.loads import Loading
from gearcad.rating.load import Load
from gearcad.rating.mesh import Mesh
from gearcad.rating.method import Case, InSet
from gearcad.rating.rater import Rater

FEWEST_PLANETS, MOST_PLANETS = 2, 8
_MESH_LOAD_FACTORS = np.array([1.16, 1.23, 1.32, 1.35, 1.38, 1.47, 1.52])
"""K_γ, from the fewest planets to the most."""


def mesh_load_factor(planets: Real, given: float | None = None) -> Array:
    """The mesh load factor K_γ: the load of the most loaded planet, over an equal share. For 2 to 8 planets.

    The table is that of ANSI/AGMA 6123-C16 for application level 1, which asks for no floating member, as the
    KISSsoft manual quotes it. A `given` value replaces it. One of three planets may carry 1.23/3 of the load:

    >>> float(mesh_load_factor(planets=3))
    1.23
    """
    K_gamma = _MESH_LOAD_FACTORS[np.asarray(planets, dtype=np.intp) - FEWEST_PLANETS]
    return np.asarray(K_gamma if given is None else np.full_like(K_gamma, given))


def mesh_loads(load: Load, teeth: tuple[Real, Real, Real], planets: Real) -> tuple[Load, Load]:
    """The load on the pinion of each mesh: on the sun from one planet, and on a planet from the ring.

    From the sun's torque T in N·m and speed n in 1/min, with p planets and the ratio i = 1 + z_ring/z_sun:

        sun       T/p                     n (1 − 1/i), relative to the carrier
        planet    T/p · z_planet/z_sun    n (1 − 1/i) · z_sun/z_planet

    By hand, for 20/40/100 teeth: the carrier turns at 1200/6 = 200 1/min.

    >>> for each in mesh_loads(Load(torque=90, speed=1200, life=1), teeth=(20, 40, 100), planets=3):
    ...     print(f"{each.torque:.0f} N·m at {each.speed:.0f} 1/min")
    30 N·m at 1000 1/min
    60 N·m at 500 1/min
    """
    z_sun, z_planet, z_ring = teeth
    relative_speed = load.speed * (1 - 1 / held_ring_ratio(z_sun, z_ring))
    on_sun = replace(load, torque=load.torque / planets, speed=relative_speed)
    return on_sun, on_sun.geared(z_planet / z_sun)


def set_cases(
    raters: tuple[Rater, Rater],
    meshes: tuple[Mesh, Mesh],
    module: Real,
    widths: tuple[Real, Real, Real],
    load: Load,
    planets: Real,
    planet_bore: Real,
    outer_diameter: Real,
) -> tuple[Case, Case]:
    """The cases of sun and planet, and of planet and ring, under the `load` on the sun's shaft.

    `widths` are those of sun, planet and ring, and `outer_diameter` is the ring's. The planet couples the two
    meshes, so the greater of their dynamic factors K_v counts in both.
    """
    sun_mesh, ring_mesh = meshes
    on_sun, on_planet = mesh_loads(load, (*sun_mesh.teeth, -ring_mesh.teeth[1]), planets)
    in_set = InSet(planets, mesh_load_factor(planets, raters[0].factors.K_gamma))
    at_sun = Case(sun_mesh, module, widths[:2], on_sun, rims=(0.0, planet_bore), in_set=in_set)
    at_ring = Case(
        ring_mesh,
        module,
        widths[1:],
        on_planet,
        rims=(planet_bore, 0.0),
        in_set=in_set,
        outer_diameter=outer_diameter,
    )
    with np.errstate(all="ignore"):
        first, second = (
            Loading(raters[0].formulas, at_sun).dynamics,
            Loading(raters[1].formulas, at_ring).dynamics,
        )
    # N is the speed over that of resonance, and the range of resonance begins at N_S.
    resonant = np.any(np.greater(first["N"], first["N_S"]) | np.greater(second["N"], second["N_S"]), axis=0)
    coupled = in_set._replace(K_v=np.maximum(first["K_v"], second["K_v"]), resonant=resonant)
    return replace(at_sun, in_set=coupled), replace(at_ring, in_set=coupled)
