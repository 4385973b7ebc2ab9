"""The integral temperature method, ISO/TS 6336-21: a weighted mean over the path of contact decides."""

from typing import NamedTuple

import numpy as np

from gearcad.geometry.arrays import Array, Real
from gearcad.rating.mesh import Mesh
from gearcad.rating.scuffing.inputs import (
    COARSEST_RELIEVED_GRADE,
    FASTEST_FRICTION_SPEED,
    Driver,
    Flanks,
    Oil,
    Running,
    three_quarter_power,
)
from gearcad.rating.shapes.sliding import involute_radii
from gearcad.standards.oils import FZG_TORQUES

_LIGHTEST_FRICTION_LOAD = 150.0
"""In N/mm."""
_BULK_WEIGHT, _FLASH_WEIGHT = 0.7, 1.5
"""C1 and C2."""


class IntegralTemperatures(NamedTuple):
    friction: Array
    flash: Array
    """θ_flaint: the mean rise in the contact, in K."""
    bulk: Array
    """θ_M, of the teeth."""
    integral: Array
    """θ_int."""
    limit: Array
    """θ_intS, at which the oil scuffs."""
    safety: Array


def helical_load_factor(total_contact_ratio: Real) -> Array:
    """The helical load factor K_Bγ = 1 + 0.2 √((ε_γ − 2)(5 − ε_γ)), from 1 at ε_γ = 2 to 1.3 at 3.5.

    By hand: 1 + 0.2 √(0.884 × 2.116).

    >>> round(float(helical_load_factor(2.884)), 3)
    1.274
    """
    eps_gamma = np.clip(total_contact_ratio, 2, 3.5)
    return np.asarray(1 + 0.2 * np.sqrt((eps_gamma - 2) * (5 - eps_gamma)))


def contact_ratio_term(eps_1: Real, eps_2: Real) -> Array:
    """ε1 X_ε. The contact ratio factor X_ε turns the flash temperature at the pinion's tip into the mean.

    With P the greater and Q the lesser of ε1 and ε2, and ε_α = ε1 + ε2 up to 2.5, 2 ε_α ε1 X_ε is:

        ε_α < 1             P² + Q²
        ε_α < 2, P < 1      0.70 (P² + Q²) − 0.22 ε_α + 0.52 − 0.60 P Q
        ε_α < 2, P ≥ 1      0.18 P² + 0.70 Q² + 0.82 P − 0.52 Q − 0.30 P Q
        ε_α ≥ 2             0.44 P² + 0.59 Q² + 0.30 P − 0.30 Q − 0.15 P Q

    By hand: X_ε = (0.7695 − 0.3219 + 0.52 − 0.3123)/(2 × 1.463 × 0.852).

    >>> round(float(contact_ratio_term(0.852, 0.611)) / 0.852, 3)
    0.263
    """
    P, Q, eps_alpha = np.maximum(eps_1, eps_2), np.minimum(eps_1, eps_2), eps_1 + eps_2
    PP, QQ, PQ = P * P, Q * Q, P * Q
    polynomial = np.select(
        [eps_alpha >= 2, P >= 1, eps_alpha >= 1],
        [
            0.44 * PP + 0.59 * QQ + 0.30 * P - 0.30 * Q - 0.15 * PQ,
            0.18 * PP + 0.70 * QQ + 0.82 * P - 0.52 * Q - 0.30 * PQ,
            0.70 * (PP + QQ) - 0.22 * eps_alpha + 0.52 - 0.60 * PQ,
        ],
        PP + QQ,
    )
    return np.asarray(polynomial / (2 * eps_alpha))


def approach_factor(approach: Real, recess: Real) -> Array:
    """The approach factor X_Q = 1.4 − (4/15) ε_f/ε_a, from 1 down to 0.6.

    ε_f and ε_a are the parts of the contact ratio before and after the pitch point.
    By hand, for ε_f/ε_a = 1.5, 2.25 and 3.25:

    >>> [float(approach_factor(approach, 0.4).round(2)) for approach in (0.6, 0.9, 1.3)]
    [1.0, 0.8, 0.6]
    """
    return np.asarray(np.clip(1.4 - 4 / 15 * approach / np.maximum(recess, 1e-9), 0.6, 1))


def scuffing_temperature(T_1T: float, nu_40: Real, X_W: float) -> Array:
    """The integral temperature at which an oil scuffs, θ_intS = 80 + 0.23 T + 1.5 X_W · 0.2 T (100/ν40)^0.02.

    In °C. T is the pinion's torque in N·m at which the oil fails the FZG test A/8.3/90, and ν40 its viscosity
    in mm²/s. By hand: 80 + 115 + 150.

    >>> print(f"{scuffing_temperature(T_1T=500, nu_40=100, X_W=1):.1f}")
    345.0
    """
    test_flash = 0.2 * T_1T * np.power(100 / nu_40, 0.02)
    return np.asarray(80 + 0.23 * T_1T + _FLASH_WEIGHT * X_W * test_flash)


def _tip_relief_factor(running: Running, flanks: Flanks, driver: Driver) -> Real:
    """The tip relief factor X_Ca = 1 + (0.06 + 0.18 r) ε_max + (0.02 + 0.69 r) ε_max².

    r = C_a/C_eff is the relief over the teeth's deflection, and counts as at most 1.
    C_a is the driven gear's, unless the driver's addendum is in contact more than 1.5 times as long.
    """
    if flanks.grade > COARSEST_RELIEVED_GRADE:
        return 1.0
    eps_1, eps_2 = running.mesh.sliding_path.addendum_ratios
    C_a = np.where(eps_1 > (1.5 if driver == "pinion" else 2 / 3) * eps_2, *flanks.tip_relief)
    stiffness = np.where(running.overlap > 0, running.mesh_stiffness, running.single_stiffness)
    r, eps_max = np.minimum(C_a * stiffness / running.external_load, 1), np.maximum(eps_1, eps_2)
    return np.asarray(1 + eps_max * (0.06 + 0.18 * r + (0.02 + 0.69 * r) * eps_max))


def _geometry_factor(mesh: Mesh) -> Array:
    """The geometry, pressure angle and contact ratio factors, X_BE X_αβ X_ε.

    With ρ1 and ρ2 at the pinion's tip:

        X_BE = 0.51 √(u + 1) (√ρ1 − √(ρ2/u))/(ρ1 ρ2)^¼
        X_αβ = 1.22 (sin α_wt cos α_n cos β)^¼/√(cos α_wt cos α_t)

    The method takes the heating to rise in a straight line from the pitch point to that tip. For teeth of
    another rack, the line is scaled to their real mean heating over that stretch.
    """
    path, pinion, u, alpha_wt = mesh.sliding_path, mesh.gears[0], mesh.ratio, mesh.working_angle
    eps_1, eps_2 = path.addendum_ratios
    base = pinion.diameter * mesh.working_scale * np.cos(alpha_wt)
    rho_1, rho_2 = involute_radii(eps_1, pinion, u, base, alpha_wt)
    # (√ρ1 − √(ρ2/u))/ε1, in a form that stays finite when the pinion has no addendum.
    slope = np.pi * base / pinion.number * (1 + 1 / u) / (np.sqrt(rho_1) + np.sqrt(rho_2 / u))
    X_BE_X_eps = 0.51 * slope * np.sqrt((u + 1) / np.sqrt(rho_1 * rho_2)) * contact_ratio_term(eps_1, eps_2)
    steepness = np.sqrt(np.sin(alpha_wt) * np.cos(mesh.pressure_angle) * mesh.cos_helix)
    X_alpha_beta = 1.22 * np.sqrt(steepness / (np.cos(alpha_wt) * mesh.cos_transverse))
    return np.asarray(X_BE_X_eps * X_alpha_beta * path.recess_heating)


def integral_temperatures(running: Running, flanks: Flanks, oil: Oil, driver: Driver) -> IntegralTemperatures:
    """The integral temperature θ_int and its safety factor, for external gears in mineral oil.

    With ρ the normal radius of relative curvature at the pitch point:

        μ_mC = 0.045 (K_Bγ w_Bt/(v_ΣC ρ))^0.2 η^−0.05 · 2.2 (Ra/ρ)^¼        X_E = 1 + 30 (1 − run_in) Ra/ρ
        θ_flaint = μ_mC X_M X_BE X_αβ X_ε (K_Bγ w_Bt)^¾ √v/a^¼ · X_E/(X_Q X_Ca)
        θ_M = θ_oil + 0.7 X_S θ_flaint        θ_int = θ_M + 1.5 θ_flaint
        S_intS = θ_intS/θ_int, both in °C

    ρ and a are in mm, Ra in µm and η in mPa·s. In μ_mC, v is held between 1 and 50 m/s, and w_Bt to at least
    150 N/mm. μ_mC, θ_M and S_intS of new FZG type C gears at 130 N·m, as STplus lists them:

    >>> from gearcad import InvoluteRack
    >>> shift, shortening = (0.1818, 0.1714), (0.0207, 0.0214)
    >>> mesh = Mesh((InvoluteRack(),) * 2, (16, 24), shift, tip_shortening=shortening, distance=91.5 / 4.5)
    >>> running = Running(
    ...     mesh, module=4.5, overlap=0, speed=1500, velocity=5.655,
    ...     external_load=257.9, line_load=350.4, single_stiffness=11.5, mesh_stiffness=15.2,
    ... )
    >>> flanks = Flanks(Ra=0.3, grade=5, tip_relief=(0, 0), run_in=0, X_M=50.4, X_W=1)
    >>> oil = Oil(temperature=60, viscosity_40=90, viscosity_100=10.41, load_stage=6)
    >>> found = integral_temperatures(running, flanks, oil, driver="pinion")
    >>> print(f"{found.friction:.3f} {found.bulk:.0f} {found.safety:.2f}")
    0.057 91 0.96
    """
    mesh = running.mesh
    K_Bgamma = helical_load_factor(mesh.contact_ratio + running.overlap)
    rho = running.module * mesh.pitch_point.radius / mesh.cos_base_helix
    velocity = np.clip(running.velocity, 1, FASTEST_FRICTION_SPEED) * mesh.working_scale
    load = K_Bgamma * np.maximum(running.line_load, _LIGHTEST_FRICTION_LOAD)
    X_R = 2.2 * np.sqrt(np.sqrt(flanks.Ra / rho))
    mu_mC = 0.045 * (load / (2 * velocity * np.sin(mesh.working_angle) * rho)) ** 0.2 * oil.X_L * X_R

    eps_1, eps_2 = mesh.sliding_path.addendum_ratios
    X_Q = approach_factor(eps_2, eps_1) if driver == "pinion" else approach_factor(eps_1, eps_2)
    X_E = 1 + 30 * (1 - flanks.run_in) * flanks.Ra / rho
    X_Ca = _tip_relief_factor(running, flanks, driver)
    size = np.sqrt(running.velocity / np.sqrt(running.module * mesh.center_distance))
    heat = mu_mC * flanks.X_M * three_quarter_power(K_Bgamma * running.line_load) * size
    theta_flaint = heat * _geometry_factor(mesh) * X_E / (X_Q * X_Ca)

    theta_M = oil.temperature + _BULK_WEIGHT * oil.X_S * theta_flaint
    theta_int = theta_M + _FLASH_WEIGHT * theta_flaint
    theta_intS = scuffing_temperature(FZG_TORQUES[oil.load_stage], oil.viscosity_40, flanks.X_W)
    # A ratio of Celsius temperatures would change its sign in freezing oil.
    S_intS = theta_intS / np.maximum(theta_int, 1)
    return IntegralTemperatures(mu_mC, theta_flaint, theta_M, theta_int, theta_intS, S_intS)
