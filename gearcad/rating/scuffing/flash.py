"""The flash temperature method, ISO/TS 6336-20: the hottest point of the path of contact decides."""

from functools import reduce
from typing import NamedTuple

import numpy as np

from gearcad.geometry.arrays import Array, Real
from gearcad.rating.method import between
from gearcad.rating.scuffing import sharing
from gearcad.rating.scuffing.inputs import (
    COARSEST_RELIEVED_GRADE,
    FASTEST_FRICTION_SPEED,
    Driver,
    Flanks,
    Oil,
    Running,
    three_quarter_power,
)
from gearcad.rating.shapes.sliding import SHARED_STEPS, PathPoint


class FlashTemperatures(NamedTuple):
    friction: Array
    flash: Array
    """The greatest rise in the contact, in K."""
    bulk: Array
    """θ_M, of the teeth."""
    contact: Array
    """θ_B: the sum of both."""
    limit: Array
    """θ_S, at which the oil scuffs."""
    safety: Array


def scuffing_temperature(load_stage: int, X_W: float, X_L: Real) -> Array:
    """The contact temperature at which a mineral oil scuffs, θ_S = 80 + (0.85 + 1.4 X_W) X_L S_FZG², in °C.

    S_FZG is the load stage at which it fails the FZG test. By hand: 80 + 2.25 × 0.8 × 144.

    >>> print(f"{scuffing_temperature(load_stage=12, X_W=1, X_L=0.8):.1f}")
    339.2
    """
    return np.asarray(80 + (0.85 + 1.4 * X_W) * X_L * load_stage**2)


def _friction(running: Running, flanks: Flanks, oil: Oil) -> Array:
    """The mean coefficient of friction μ_m = 0.06 (w_Bt/(v_ΣC ρ_C))^0.2 X_L Ra^¼.

    v_ΣC is the sum of both flanks' speeds at the pitch point, and ρ_C their radius of relative curvature.
    w_Bt is in N/mm, v_ΣC in m/s, ρ_C in mm and Ra in µm. The pitch-line speed counts as at most 50 m/s.
    `flash_temperatures` has an example.
    """
    mesh = running.mesh
    velocity = np.minimum(running.velocity * mesh.working_scale, FASTEST_FRICTION_SPEED)
    v_sum, rho_C = 2 * velocity * np.sin(mesh.working_angle), running.module * mesh.pitch_point.radius
    return np.asarray(0.06 * flanks.Ra**0.25 * oil.X_L * (running.line_load / (v_sum * rho_C)) ** 0.2)


def _greatest_and_mean(running: Running, flanks: Flanks, driver: Driver) -> tuple[Array, Array]:
    """The greatest and the mean value along the path of X_J X_Γ^¾ |√ρ1 − √(ρ2/u)|/ρ_red^¼, for module 1.

    The approach factor X_J = 1 + (C_eff − C_a)/50 · (distance before C/length of the path)³ stands for the
    blow of the driven gear's tip. C_eff is the teeth's deflection under load, in µm.
    """
    mesh, path = running.mesh, running.mesh.sliding_path
    C_eff = running.external_load / (mesh.cos_transverse * running.mesh_stiffness)
    unrelieved = np.maximum(C_eff - flanks.tip_relief[1 if driver == "pinion" else 0], 0) / 50
    towards_entry = (-1 if driver == "pinion" else 1) / mesh.contact_ratio
    relieved = flanks.grade <= COARSEST_RELIEVED_GRADE and any(np.any(each) for each in flanks.tip_relief)
    # The pinion's tip meets the wheel at E, and the wheel's tip meets the pinion at A.
    at_E, at_A = (np.minimum(each / C_eff, 1) if relieved else 0.0 for each in flanks.tip_relief)
    helical, plateau = (
        sharing.helical_weight(running.overlap),
        sharing.helical_share(mesh.contact_ratio, at_A, at_E),
    )

    def flash(point: PathPoint, spur_share: Real, fade: Real = 1.0) -> Array:
        approach = np.maximum(point.position * towards_entry, 0)
        X_J = 1 + unrelieved * (approach * approach * approach)
        return np.asarray(
            X_J * three_quarter_power(between(spur_share, plateau * fade, helical)) * point.heating
        )

    def shared(points: tuple[PathPoint, ...], relief: Real, far_relief: Real) -> list[Array]:
        return [
            flash(
                point,
                sharing.spur_share(step, flanks.grade, relief, far_relief),
                sharing.helical_fade(step, relief),
            )
            for step, point in zip(SHARED_STEPS, points, strict=True)
        ]

    root, tip = shared(path.root, at_A, at_E), shared(path.tip, at_E, at_A)
    single = [flash(point, 1.0) for point in path.single]
    A = root[0] * three_quarter_power(sharing.buttressing(running.overlap, at_A))
    E = tip[0] * three_quarter_power(sharing.buttressing(running.overlap, at_E))
    # Buttressing fades over 0.2 sin β_b of the pinion's ρ at C: a narrow triangle on each end.
    pitches_to_C = mesh.teeth[0] * np.tan(mesh.working_angle) / (2 * np.pi)
    fading = 0.2 * np.sqrt(1 - mesh.cos_base_helix**2) * pitches_to_C / mesh.contact_ratio
    mean = sharing.path_mean(path, root, single, tip) + fading / 2 * (A - root[0] + E - tip[0])
    return reduce(np.maximum, [A, E, *root[1:], *single, *tip[1:]]), mean


def flash_temperatures(running: Running, flanks: Flanks, oil: Oil, driver: Driver) -> FlashTemperatures:
    """Blok's flash temperature θ_fl, on top of a bulk temperature θ_M that follows from its mean:

    θ_fl = 2.52 μ_m (X_M/50) X_J (X_Γ w_Bt)^¾ √(n1/60) |√ρ1 − √(ρ2/u)|/ρ_red^¼
    θ_M = θ_oil + 0.47 X_S mean(θ_fl)        θ_B = θ_M + max(θ_fl)
    θ_S = 80 + (0.85 + 1.4 X_W) X_L (load stage)²        S_B = (θ_S − θ_oil)/(θ_B − θ_oil)

    In °C, from w_Bt in N/mm, n1 in 1/min and the radii of curvature in mm. For external gears in mineral oil.
    μ_m, θ_M, θ_B and S_B of new FZG type C gears at 130 N·m, as STplus lists them:

    >>> from gearcad import InvoluteRack
    >>> from gearcad.rating import Mesh
    >>> shift, shortening = (0.1818, 0.1714), (0.0207, 0.0214)
    >>> mesh = Mesh((InvoluteRack(),) * 2, (16, 24), shift, tip_shortening=shortening, distance=91.5 / 4.5)
    >>> running = Running(
    ...     mesh, module=4.5, overlap=0, speed=1500, velocity=5.655,
    ...     external_load=257.9, line_load=350.4, single_stiffness=11.5, mesh_stiffness=15.2,
    ... )
    >>> flanks = Flanks(Ra=0.3, grade=5, tip_relief=(0, 0), run_in=0, X_M=50.4, X_W=1)
    >>> oil = Oil(temperature=60, viscosity_40=90, viscosity_100=10.41, load_stage=6)
    >>> found = flash_temperatures(running, flanks, oil, driver="pinion")
    >>> print(f"{found.friction:.3f} {found.bulk:.0f} {found.contact:.0f} {found.safety:.2f}")
    0.059 72 119 1.49
    """
    mu_m = _friction(running, flanks, oil)
    # The path's heating is for a module of 1, and grows with its fourth root.
    size = np.sqrt(running.speed / 60 * np.sqrt(running.module))
    scale = 2.52 * flanks.X_M / 50 * mu_m * three_quarter_power(running.line_load) * size
    greatest, mean = _greatest_and_mean(running, flanks, driver)
    theta_fl, above_oil = scale * greatest, 0.47 * oil.X_S * scale * mean
    theta_M, theta_S = oil.temperature + above_oil, scuffing_temperature(oil.load_stage, flanks.X_W, oil.X_L)
    S_B = (theta_S - oil.temperature) / (above_oil + theta_fl)
    return FlashTemperatures(mu_m, theta_fl, theta_M, theta_M + theta_fl, theta_S, S_B)
