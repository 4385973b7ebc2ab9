"""Second opinions on refusals. Each returns whether the refusal is right, or None if it cannot tell."""

from types import SimpleNamespace

import numpy as np

import gearcad
from gearcad.errors import NoFeasibleDesignError
from tests.support.cutter import Simulation

_EDGE = 0.002
"""In modules: a tooth with less metal across it counts as pointed."""
_TRIMMED = 1e-7
"""In modules: far above the simulation's own error."""


def _as_typed(fields, cutter_teeth=None):
    """What the simulated cutter reads of a gear, for one that gearcad will not make."""
    rack = fields["rack"]
    kind = gearcad.HyperbolicRack if rack.get("kind") == "hyperbolic" else gearcad.InvoluteRack
    plain = {"tip_shortening": 0.0, "tip_relief": 0.0, "tip_chamfer": 0.0, "rack": kind(**rack)}
    return SimpleNamespace(**fields | plain, cutter=SimpleNamespace(cutter_teeth=cutter_teeth))


def is_pointed(fields):
    """Whether the brute-force cutter leaves no land on the tip."""
    cut = Simulation(_as_typed(fields))
    return bool(2 * cut.tip_radius * cut.cut_half_angle(cut.tip_radius)[0] < _EDGE * fields["module"])


def _leaves_the_involute(fields, cutter_teeth):
    # The usual checks for interference take the cutter's corners as sharp, which is the safe side.
    ring = _as_typed(fields | {"rack": fields["rack"] | {"tip_radius": 0}}, cutter_teeth)
    alpha_n, beta = np.radians([ring.rack.pressure_angle, ring.helix_angle])
    alpha_t = np.arctan(np.tan(alpha_n) / np.cos(beta))
    try:
        with np.errstate(all="ignore"):
            cut = Simulation(ring, points=20)
            alpha_a = np.arccos(cut.pitch_radius * np.cos(alpha_t) / cut.tip_radius)
    except ValueError:
        return False  # The cutter's own teeth are pointed.
    thickness = np.pi / 2 + 2 * ring.shift * np.tan(alpha_n) - ring.thinning / ring.module
    involute = thickness / ring.teeth - (np.tan(alpha_t) - alpha_t) + (np.tan(alpha_a) - alpha_a)
    error = cut.tip_radius * (cut.cut_half_angle(cut.tip_radius)[0] - involute)
    return bool(abs(error) < _TRIMMED * ring.module)


def has_involute_interference(fields, cutter_teeth):
    """Whether the ring's tips reach past where the line of action touches the cutter's base circle.

    The simulation cannot see this when it is slight: the cutter's involute ends there, and so does its tooth.
    """
    beta = np.radians(fields["helix_angle"])
    alpha_t = np.arctan(np.tan(np.radians(fields["rack"].get("pressure_angle", 20))) / np.cos(beta))
    ring, cutter = np.array([fields["teeth"], cutter_teeth]) / (2 * np.cos(beta))  # Radii, in modules.
    tip = ring - fields["shift"] - fields["rack"].get("addendum", 1)
    return bool(tip < np.hypot(ring * np.cos(alpha_t), (ring - cutter) * np.sin(alpha_t)))


def cannot_be_shaped(fields):
    """Whether no simulated shaper, of half the ring's teeth or more, leaves the involute at its tips."""
    return not any(
        not has_involute_interference(fields, count) and _leaves_the_involute(fields, count)
        for count in range(fields["teeth"] // 2, fields["teeth"])
    )


def gear_refusal_is_right(fields, message):
    if message.startswith("The tooth is pointed") and not (fields.get("internal") or "height" in fields):
        return is_pointed(fields)
    if message.startswith("No shaper cutter"):
        return cannot_be_shaped(fields)
    return None


def duty_refusal_is_right(tables, message):
    """Another search, which shares the model but none of the bounds, must find no design either."""
    search = tables.get("search", {})
    if not message.startswith("No feasible design"):
        return False  # The soak's specs are sound, so gearcad has refused a part of its own making.
    if search.get("method", "exact") != "exact":
        return None
    try:
        gearcad.size(
            gearcad.Spec.from_dict(tables | {"search": search | {"method": "sobol", "samples": 2**16}})
        )
    except NoFeasibleDesignError:
        return True
    return False
