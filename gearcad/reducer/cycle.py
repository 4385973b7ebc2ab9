"""A machine's cycle of resisting torque, and the inertia that smooths it. SI units, at the output shaft."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np

from gearcad.errors import InputError
from gearcad.geometry.arrays import Array, Real, find_root
from gearcad.spec.duty import Flywheel

PAPER_DENSITY = 7820.0
"""Of steel in kg/m³, as the paper on gears as a flywheel has it. `docs/papers.md` names that paper."""
_STEPS = 1440
"""Even steps of angle in one cycle."""


def paper_x(width_ratio: float) -> float:
    """The paper's X = π ρ ψ_ba / 64, with ψ_ba the face width over the centre distance."""
    return math.pi * PAPER_DENSITY * width_ratio / 64


def paper_z(width_ratio: float, ratio: float) -> float:
    """The paper's Z = [X (1 + u)(1 + u⁴)]^(−1/5).

    Pinion and wheel, as solid discs, have J₁ + J₂ = J if the pinion's diameter is Z J^(1/5) metres.
    """
    return float((paper_x(width_ratio) * (1 + ratio) * (1 + ratio**4)) ** -0.2)


@dataclass(frozen=True, eq=False)
class Cycle:
    """The cycle, sampled at even steps, at each given point, and wherever the torque crosses its mean."""

    angle: Array
    torque: Array
    inertia: Array
    """The machine's own."""
    work: Array
    """The work of a steady driving torque less that of the resisting torque, since the start."""
    mean_torque: float
    unevenness: float
    """The permitted δ = (ω_max − ω_min)/ω_mean."""

    @classmethod
    def of(cls, flywheel: Flywheel) -> Self:
        points = np.array([(each.angle, each.torque, each.inertia) for each in flywheel.cycle])
        span = points[-1, 0] - points[0, 0]
        period = flywheel.period or 360 * math.ceil(span / 360 - 1e-9)
        if span < period - 1e-9:
            points = np.vstack([points, points[0] + (period, 0, 0)])
        elif not math.isclose(points[0, 2], points[-1, 2], rel_tol=1e-6):
            raise InputError(
                f"The cycle's inertia starts at {points[0, 2]:g} kg·m² and ends at {points[-1, 2]:g}, but a "
                "cycle must close. Make them equal."
            )
        points[:, 0] = np.radians(points[:, 0])
        angle, torque = points[:, 0], points[:, 1]
        mean = float(np.trapezoid(torque, angle) / (angle[-1] - angle[0]))

        # Interpolating by row number, and not by angle, keeps a jump in torque between two rows at one angle.
        rows, excess = np.arange(len(points), dtype=float), mean - torque
        turns = np.flatnonzero(excess[:-1] * excess[1:] < 0)
        crossings = turns + excess[turns] / (excess[turns] - excess[turns + 1])
        even = np.interp(np.linspace(angle[0], angle[-1], _STEPS + 1), angle, rows)
        places = np.unique(np.concatenate([rows, crossings, even]))
        angle, torque, inertia = (np.interp(places, rows, column) for column in points.T)
        work = np.cumsum((mean - (torque[1:] + torque[:-1]) / 2) * np.diff(angle))
        return cls(angle, torque, inertia, np.concatenate([[0], work]), mean, flywheel.unevenness)

    @property
    def energy_swing(self) -> float:
        return float(np.ptp(self.work))

    @property
    def peak_torque(self) -> float:
        return float(np.abs(self.torque).max())

    def required_inertia(self, speed: float) -> float:
        """What must be added to the machine's own, at a speed in 1/min (Wittenbauer's tangents).

        With no inertia of its own, J = ΔT / (ω² δ).
        """
        omega, delta = speed * math.pi / 30, self.unevenness
        fastest = np.max(self.work - self.inertia * (omega * (1 + delta / 2)) ** 2 / 2)
        slowest = np.min(self.work - self.inertia * (omega * (1 - delta / 2)) ** 2 / 2)
        return max(0.0, float(fastest - slowest) / (omega**2 * delta))

    def motion(self, added: float, speed: float) -> Array:
        """The speed at each angle, in 1/min, with `speed` midway between its extremes; 0 where it stalls.

        J ω dω/dφ + (ω²/2) dJ/dφ = M_drive − M_resist integrates to J ω²/2 = E₀ + `work`.
        """
        inertia, work = self.inertia + added, self.work - self.work.min()

        def speeds(energy: Real) -> Array:
            return np.asarray(np.sqrt(2 * (energy + work) / inertia) * 30 / math.pi)

        def too_fast(energy: Array) -> Array:
            each = speeds(energy)
            return np.asarray((each.max() + each.min()) / 2 - speed)

        return speeds(find_root(too_fast, 0.0, float(inertia.max()) * (speed * math.pi / 30) ** 2))
