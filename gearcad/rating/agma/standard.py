"""The AGMA 2101 rating as a whole, with what it assumes and where its formulas end.

    σ_H = Z_E √(F_t K_o K_v K_s K_H / (d_w1 b I))        S_H = σ_HP Z_N Z_W / (K_T K_R σ_H)
    σ_F = F_t K_o K_v K_s K_H K_B / (b m_t J)            S_F = σ_FP Y_N / (K_T K_R σ_F)

F_t and the speed are those of the working pitch circle.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearcad.errors import InputError
from gearcad.geometry.arrays import Array, Real
from gearcad.rating.agma import allowables, geometry, loads
from gearcad.rating.iso.pitting import elasticity_factor
from gearcad.rating.life import LifeCurve
from gearcad.rating.mesh import Mesh
from gearcad.rating.method import (
    GEARS,
    Assessment,
    Case,
    Figures,
    Further,
    Method,
    Stressed,
    Symbols,
    outside,
    rim_factor,
)
from gearcad.rating.results import Both, LeastSafety
from gearcad.rating.settings import AGMA_NAMES
from gearcad.rating.shapes.common import Two
from gearcad.rating.symbols import AGMA_SYMBOLS

_REVERSING = 0.7
"""The share of σ_FP that is left when every cycle reverses, as on an idler."""
_YIELD_SHARE = 0.75
"""A house rule: the share of the core's yield strength that the peak may reach, leaving out the notch."""
_HOTTEST_OIL = 120.0
"""In °C. Up to here K_T is 1."""
_STEP_IN_K_H = 3e-4
"""The most by which K_H falls where its formulas meet; elsewhere it grows with the width."""
_BOUND_STEPS = 2


@dataclass(frozen=True, eq=False)
class Agma2101(Method):
    title = "AGMA 2101"
    meanings = AGMA_SYMBOLS
    usable_factors = ("K_A", "K_gamma", "K_v", "K_H", "K_s", "K_R", "K_T", "I", "J", "Z_E", "Z_NT", "Y_NT")
    own_conditions = ("enclosure", "critical_service")
    rates_any_rack = False

    def __post_init__(self) -> None:
        _ = self._allowables
        if self._given_offset > 0.5 and not self.factors.K_H:
            raise InputError(
                "conditions.pinion_offset is more than half the bearing_span, but AGMA's empirical K_H does "
                "not cover an overhung pinion. Give factors.K_H from an analysis, or rate by 'iso6336'."
            )

    @cached_property
    def _allowables(self) -> tuple[allowables.Allowables, allowables.Allowables]:
        return allowables.allowables(self.materials[0]), allowables.allowables(self.materials[1])

    @property
    def _A_v(self) -> int:
        return max(self.grade, loads.FINEST_ACCURACY)

    @property
    def _Z_E(self) -> float:
        return self.factors.Z_E or elasticity_factor(self.materials)

    @property
    def _K_s(self) -> Both:
        return self.factors.K_s or (1.0, 1.0)

    @property
    def _given_offset(self) -> float:
        offset, span = self.conditions.pinion_offset, self.conditions.bearing_span
        return offset / span if offset and span else 0.0

    @property
    def usual_safety(self) -> LeastSafety:
        return LeastSafety(contact=1.1, bending=1.25, contact_overload=1.0, bending_overload=1.0)

    @property
    def limits(self) -> tuple[Both, Both]:
        pinion, wheel = self._allowables
        return (pinion.contact, wheel.contact), (pinion.bending, wheel.bending)

    @property
    def given(self) -> tuple[str, ...]:
        symbols = {name: symbol for symbol, name in AGMA_NAMES.items()}
        return tuple(symbols.get(name, name) for name in self.factors.given)

    @property
    def material_notes(self) -> list[str]:
        return [note for material in self.materials for note in allowables.notes(material)]

    def prepare(self, mesh: Mesh) -> None:
        _ = mesh.kept(geometry.forms), mesh.ratio, mesh.overlap_rate

    def _hardness_factor(self, mesh: Mesh) -> Real:
        Ra = self.conditions.flank_roughness_at(self.grade)[0]
        return allowables.hardness_factor(*self.materials, mesh.ratio, Ra)

    def _curves(self, gear: int, contact: Real, bending: Real) -> tuple[LifeCurve, LifeCurve]:
        """The life curves of flank and root, whose life factors are 1 at these two stresses."""
        material, critical = self.materials[gear], bool(self.conditions.critical_service)
        Z_N, Y_N = (each[gear] if each else None for each in (self.factors.Z_NT, self.factors.Y_NT))
        return (
            allowables.flank_curve(material, contact, critical, Z_N),
            allowables.root_curve(material, bending, critical, Y_N),
        )

    def _limit_curves(self, case: Case, gear: int) -> tuple[LifeCurve, LifeCurve]:
        derating = (self.factors.K_T or 1.0) * (self.factors.K_R or 1.0)
        Z_W = self._hardness_factor(case.mesh) if gear else 1.0
        Y_M = _REVERSING if case.load.reversing else 1.0
        contact, bending = self._allowables[gear]
        return self._curves(gear, contact * Z_W / derating, bending * Y_M / derating)

    def _yield_limit(self, gear: int, K_f: Array) -> Array:
        """The most that σ_F may be at the peak torque.

        σ_F includes the notch factor K_f. A ductile root yields locally and sheds that, so its limit is K_f
        times higher. Grey iron does not.
        """
        material = self.materials[gear]
        brittle = material.group == "GG"
        return np.asarray(_YIELD_SHARE * material.yield_strength * (1.0 if brittle else K_f))

    def _running(self, case: Case) -> tuple[Array, Array, Real]:
        """F_t, the pitch-line speed and K_v."""
        velocity = case.velocity * case.mesh.working_scale
        K_v = self.factors.K_v or loads.dynamic_factor(self._A_v, velocity)
        return case.force / case.mesh.working_scale, velocity, K_v

    def assess(self, case: Case) -> Assessment:
        mesh, given, b = case.mesh, self.factors, case.width
        d_w1, m_t, overlap = (
            case.diameters[0] * mesh.working_scale,
            case.module / mesh.cos_helix,
            case.overlap_at(b),
        )
        F_t, velocity, K_v = self._running(case)
        offset = case.offset if self.conditions.pinion_offset is None else self._given_offset
        distribution = loads.load_distribution(self.conditions, b, d_w1, offset)
        K_H, found = given.K_H or distribution.K_H, geometry.geometry_factors(mesh, overlap)
        Z_I, J = given.I or found.I, given.J or found.J
        K_B = rim_factor(case.rim_depths(0)), rim_factor(case.rim_depths(1))
        line_load = F_t * K_v * (given.external * K_H / b)
        sigma_H = self._Z_E * np.sqrt(line_load / (d_w1 * Z_I))
        flanks, roots = [], []
        for gear, K_s in enumerate(self._K_s):
            flank, root = self._limit_curves(case, gear)
            flanks.append(Stressed(sigma_H * math.sqrt(K_s), flank, flank.static))
            sigma_F = line_load * (K_s * K_B[gear] / (m_t * J[gear]))
            roots.append(Stressed(sigma_F, root, self._yield_limit(gear, found.K_f[gear])))
        symbols: Symbols = {
            "eps_beta": overlap,
            "F_t": F_t,
            "v": velocity,
            "K_o": given.K_A or 1.0,
            "A_v": float(self._A_v),
            "K_v": K_v,
            "K_s": self._K_s,
            **({} if given.K_H else distribution._asdict()),
            "K_H": K_H,
            "K_T": given.K_T or 1.0,
            "K_R": given.K_R or 1.0,
            **found._asdict(),
            "I": Z_I,
            "J": J,
            "K_B": K_B,
            "Z_E": self._Z_E,
            "Z_W": self._hardness_factor(mesh),
            "sigma_HP": self.limits[0],
            "sigma_FP": self.limits[1],
            "Y_M": _REVERSING if case.load.reversing else 1.0,
            **({} if case.shape else self._life_factors(case)),
        }
        further = tuple(self._further(b, d_w1, velocity))
        return Assessment((flanks[0], flanks[1]), (roots[0], roots[1]), symbols, further)

    def _life_factors(self, case: Case) -> dict[str, Two]:
        """Z_N and Y_N of a single pair, at the cycles of its whole life."""
        pinion, wheel = (
            [curve.limit(cycles.sum()) for curve in self._curves(gear, 1.0, 1.0)]
            for gear, cycles in enumerate(case.cycles)
        )
        return {"Z_N": (pinion[0], wheel[0]), "Y_N": (pinion[1], wheel[1])}

    def _further(self, width: Array, d_w1: Real, velocity: Array) -> Iterator[Further]:
        if not self.factors.K_v:
            remedy = f"AGMA recommends no more for A_v {self._A_v}: use a finer grade or smaller gears."
            name, fastest = "the pitch-line speed", loads.greatest_speed(self._A_v)
            yield Further("pitch_line_speed", None, name, "m/s", velocity.max(axis=0), fastest, remedy)
        if not self.factors.K_H:
            remedy = "AGMA's empirical K_H ends there: narrow the face, or give factors.K_H from an analysis."
            for name, unit, value, limit in (
                ("the face width over the pinion's diameter", "", width / d_w1, loads.MOST_WIDTH_TO_DIAMETER),
                ("the face width", "mm", width, loads.WIDEST_FACE),
            ):
                yield Further("rated_width", None, name, unit, value, limit, remedy, beyond="refused")

    def least_width(self, case: Case, least: LeastSafety) -> Array:
        """Each stress asks for b ≥ A K_H(b)/G, where G is I or J.

        G is taken at its best, once for faces that overlap by at most a pitch and once for wider ones. K_v is
        that of the lowest speed. K_H grows with the width, so that of a lower bound is a floor for the next.
        """
        mesh, given, form = case.mesh, self.factors, case.mesh.kept(geometry.forms)
        F_t, _, K_v = self._running(case.at_speed_limits()[0])
        load, peak = (F_t * K_v * given.external)[0], case.load.peak_ratio(given.K_A)
        d_w1, m_t = case.diameters[0] * mesh.working_scale, case.module / mesh.cos_helix
        helical, sharing = mesh.overlap_rate > 0, form.m_p / mesh.cos_base_helix
        C_psi_squared = np.where(helical, np.maximum(form.full_overlap, 1), 1.0)
        narrow, wide = np.zeros(case.shape), np.zeros(case.shape)
        for gear, (single, shared) in enumerate(zip(form.single, form.shared, strict=True)):
            flank, root = self._limit_curves(case, gear)
            sigma_H = np.minimum(
                case.greatest_limit(flank, gear, contact=True) / least.contact,
                flank.static / (least.contact_overload * math.sqrt(peak)),
            )
            sigma_F = np.minimum(
                case.greatest_limit(root, gear, contact=False) / least.bending,
                self._yield_limit(gear, np.maximum(single.K_f, shared.K_f)) / (least.bending_overload * peak),
            )
            by_flank = load * self._K_s[gear] * (self._Z_E / sigma_H) ** 2 / d_w1
            by_root = load * self._K_s[gear] / (sigma_F * m_t)
            narrow, wide = (
                np.maximum(
                    needed,
                    np.maximum(by_flank / (given.I or Z_I), by_root / (given.J[gear] if given.J else J)),
                )
                for needed, Z_I, J in (
                    (narrow, form.I_single * C_psi_squared, single.J * np.sqrt(C_psi_squared)),
                    (wide, form.I_mean * sharing, shared.J * sharing),
                )
            )
        one_pitch = case.module / mesh.overlap_rate

        def needed_at(K_H: Real) -> Array:
            return np.where(narrow * K_H <= one_pitch, narrow * K_H, np.maximum(wide * K_H, one_pitch))

        width = needed_at(given.K_H or 1.0)
        for _ in range(0 if given.K_H else _BOUND_STEPS):
            floor = (
                loads.load_distribution(self.conditions, width, d_w1, self._given_offset).K_H - _STEP_IN_K_H
            )
            width = needed_at(floor)
        return width

    def label(self, mesh: Mesh) -> str:
        return "ANSI/AGMA 2101, with I and J by AGMA 908"

    def assumptions(self, case: Case) -> Iterator[str]:
        given, conditions = self.factors, self.conditions
        for gear, material in zip(GEARS, self.materials, strict=True):
            if any(material.own_limits):
                yield f"The {gear}'s own limits are taken as AGMA's allowable stress numbers, not as ISO's."
            if not all(material.own_limits) and material.treatment != "as_cast":
                roots = ", hardened round the roots" if material.group == "IF" else ""
                yield f"The {gear}'s steel is of AGMA grade {material.agma_grade}{roots}."
        if not given.K_H:
            kind = conditions.enclosure or "commercial"
            gearing = (
                "open gearing"
                if kind == "open"
                else f"an enclosed unit of the {kind.replace('_', ' ')} class"
            )
            yield f"K_H is that of {gearing}."
            if conditions.pinion_offset is None and case.offset < loads.OFF_CENTER:
                yield "The pinion sits near the middle of its bearing span: C_pm is 1."
        if self.grade < loads.FINEST_ACCURACY and not given.K_v:
            yield f"K_v is that of A_v {loads.FINEST_ACCURACY}, the finest for which AGMA has a curve."
        if not given.J and case.overlap_at(case.width) <= 1:
            yield "The teeth are accurate enough to share their load: J is not for a load at the tip."
        if not given.K_R:
            yield "Fewer than one gear in 100 fails at a safety factor of 1: K_R is 1."
        if case.load.reversing:
            yield f"Every cycle reverses the root's load fully: Y_M is {_REVERSING:g}."
        yield "AGMA 2101 does not rate scuffing, micropitting or wear."

    def warnings(self, case: Case, figures: Figures) -> Iterator[str]:
        mesh, helix, oil = case.mesh, math.degrees(case.mesh.helix), self.conditions.oil_temperature
        most_contact = 2 if case.overlap_at(case.width) <= 1 else np.inf
        yield from outside("The transverse contact ratio", mesh.contact_ratio, 1, most_contact, "AGMA 908")
        if (counted := float(mesh.kept(geometry.forms).m_p)) > mesh.contact_ratio + 0.005:
            yield (
                f"AGMA 908 counts a contact ratio of {counted:.2f} from tip to tip, but these flanks have "
                f"only {mesh.contact_ratio:.2f}, so I and J flatter them. Use more shift or more teeth."
            )
        yield from outside("The helix angle", helix, 0, 50, "AGMA 908", "°")
        if oil and not self.factors.K_T:
            yield from outside("The oil's temperature", oil, 0, _HOTTEST_OIL, "K_T = 1", " °C")
        for gear, name in enumerate(GEARS):
            yield from outside(
                f"The {name}'s rim", case.rim_depths(gear), 0.5, np.inf, "K_B", " tooth depths"
            )
