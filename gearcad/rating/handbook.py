"""The handbook rating: the stresses of Vasyljeva and Kuzio (2014), with the limits of GOST 21354-87.

    σ_H = 487 cos β Z_ε √(w K_Hα K_Hβ K_Hv (u + 1)/d₂)
    σ_F = Y_FS Y_β w K_Fα K_Fβ K_Fv/m_n                   Y_β = 1 − β/140°

w = F_t K_A K_γ/b is the line load in N/mm. Lengths are in mm and stresses in MPa. The load factors are fits
for grades n of 5 to 9 and speeds v of 2.5 to 25 m/s.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from gearcad.errors import InputError
from gearcad.geometry.arrays import Array, Real
from gearcad.rating.hardness import in_scale
from gearcad.rating.life import LifeCurve
from gearcad.rating.material import MaterialData
from gearcad.rating.mesh import Mesh
from gearcad.rating.method import (
    FULL_RIM,
    Assessment,
    Case,
    Figures,
    Method,
    Stressed,
    Symbols,
    between,
    contact_ratio_factor,
    outside,
)
from gearcad.rating.results import Both, LeastSafety

_HARDEST_TEMPERED = 350
"""In HB: where the limits of normalized and tempered steel end."""
_ROOT_CYCLES = 4e6
"""N_Flim: the knee of the root's life curve."""
_FLANK_FLOOR = 0.75
"""The least Z_N."""
_PAIR_SHARE, _MOST_PAIR_GAIN = 0.45, 1.25
"""A helical pair is allowed this share of the sum of both flanks' limits, up to so many times the lower."""
_FLANK_FACE_RATE, _ROOT_FACE_RATE = 7e-8, 7.5e-8
"""k in the fits of K_Hβ and K_Fβ."""
_PEAK_ROOT_PER_HB = 4.8
"""What a root bears once, in MPa per HB of its core."""
_ISO_ONLY = ("f_ZCa", "C_R", "C_a", "f_pb", "f_falpha", "f_ma", "f_sh")
_FORM = "the handbook's form factor"
_FITS = "the handbook's fit of the load factors"


class Limits(NamedTuple):
    """In MPa; where the source gives a range, its lower end."""

    contact: float
    """σ_Hlim."""
    bending: float
    """σ_Flim."""
    peak_contact: float
    """What a flank bears once."""
    reversing: float
    """Y_A: the share of σ_Flim that is left under a fully reversing load."""


def _tabled_limits(material: MaterialData) -> Limits | None:
    """From the heat treatment and the hardness; None for what the tables lack, such as iron.

    Up to 350 HB, σ_Hlim = 2 HB + 70 and σ_Flim = 1.8 HB. By hand, at 300 HB:

    >>> from gearcad.rating import Material
    >>> limits = _tabled_limits(Material(name="42CrMo4", hardness="300 HB").resolved())
    >>> print(f"{limits.contact:.0f} {limits.bending:.0f}")
    670 540
    """
    HB, HRC = material.brinell, in_scale(material.hardness, "HRC")
    if material.treatment == "case_hardened":
        return Limits(23 * HRC, 680, 44 * HRC, 0.75)
    if material.treatment == "induction_hardened":
        return Limits(17 * HRC + 200, 580, 44 * HRC, 0.75)
    if material.treatment == "nitrided":
        core_HRC = in_scale(material.core_hardness, "HRC")
        return Limits(1050, 290 + 12 * core_HRC, 3 * in_scale(material.hardness, "HV"), 0.9)
    if material.group not in ("St", "V"):
        return None
    peak = 2.8 * material.yield_strength
    if HB <= _HARDEST_TEMPERED:
        return Limits(2 * HB + 70, 1.8 * HB, peak, 0.65)
    return Limits(max(17 * HRC + 100, 2 * _HARDEST_TEMPERED + 70), 460, peak, 0.65)


def limits_of(material: MaterialData) -> Limits:
    """The tabled limits, with the material's own in their place where the user gave them."""
    tabled = _tabled_limits(material)
    if tabled is None and not all(material.own_limits):
        raise InputError(
            f"The handbook rating has no limits for {material.name}, {material.description}. "
            "Use rating 'iso6336', or give contact_limit and bending_limit."
        )
    tabled = tabled or Limits(0, 0, 1.3 * material.contact_limit, 0.65)
    return tabled._replace(
        contact=material.contact_limit if material.own_limits[0] else tabled.contact,
        bending=material.bending_limit if material.own_limits[1] else tabled.bending,
    )


def form_factor(z_v: Real) -> Real:
    """The form factor with its notch, Y_FS = 5.32/z_v^0.092, for unshifted teeth; z_v = z/cos³ β.

    It is a fit. For the pinion in annex 11 of GOST 21354-87, the standard itself has 3.83:

    >>> round(form_factor(36.2), 1)
    3.8
    """
    return 5.32 / z_v**0.092


def _is_standard_involute(mesh: Mesh) -> bool:
    """Whether the teeth are those that the fits describe: 20°, with an addendum of one module."""
    return mesh.by_standard and all((rack.pressure_angle, rack.addendum) == (20, 1) for rack in mesh.racks)


def _contact_ratio(mesh: Mesh) -> Real:
    """ε = (1.88 − 3.2 (1/z₁ + 1/z₂)) cos β; the real one for teeth that this does not describe."""
    if not _is_standard_involute(mesh):
        return mesh.contact_ratio
    return (1.88 - 3.2 * (1 / mesh.teeth[0] + 1 / mesh.teeth[1])) * mesh.cos_helix


@dataclass(frozen=True, eq=False)
class Handbook(Method):
    """For steel gears. `Method` says what each of its public functions gives."""

    title = "the handbook"

    def __post_init__(self) -> None:
        _ = self._limits

    @cached_property
    def _limits(self) -> tuple[Limits, Limits]:
        return limits_of(self.materials[0]), limits_of(self.materials[1])

    @cached_property
    def _brinell(self) -> float:
        """The softer flank runs in, and so sets the load factors."""
        return min(each.brinell for each in self.materials)

    @property
    def usual_safety(self) -> LeastSafety:
        contact = 1.2 if any(each.surface_hardened for each in self.materials) else 1.1
        return LeastSafety(contact=contact, bending=1.7, contact_overload=1.0, bending_overload=1.7)

    @property
    def limits(self) -> tuple[Both, Both]:
        pinion, wheel = self._limits
        return (pinion.contact, wheel.contact), (pinion.bending, wheel.bending)

    def prepare(self, mesh: Mesh) -> None:
        _ = mesh.contact_ratio, mesh.ratio, mesh.overlap_rate

    def flank_curve(self, case: Case, gear: int) -> LifeCurve:
        """The flank's limit σ_Hlim Z_N Z_R Z_X against its load cycles N.

        Z_N = (N₀/N)^(1/6) up to N₀ = 30 HB^2.4 ≤ 1.2·10⁸, but at most 2.6, or 1.8 on a hardened surface.
        Beyond N₀ it is (N₀/N)^(1/20), down to 0.75. Z_X = √(1.07 − 10⁻⁴ d), from d = 700 mm.
        """
        material, Ra = self.materials[gear], max(self.conditions.flank_roughness_at(self.grade))
        Z_R = 1.0 if Ra <= 1.25 else 0.95 if Ra <= 2.5 else 0.9
        Z_X = np.sqrt(np.clip(1.07 - 1e-4 * case.diameters[gear], 0.81, 1))
        reference = self._limits[gear].contact * Z_R * Z_X
        N_0, most_Z_N = min(30 * material.brinell**2.4, 1.2e8), 1.8 if material.surface_hardened else 2.6
        given = self.factors.Z_NT[gear] if self.factors.Z_NT else None
        return LifeCurve(
            static=most_Z_N * reference,
            reference=reference,
            static_cycles=N_0 / most_Z_N**6,
            knee_cycles=N_0,
            floor=_FLANK_FLOOR,
            floor_cycles=N_0 / _FLANK_FLOOR**20,
            life_factor=given,
        )

    def _root_curve(self, case: Case, gear: int) -> LifeCurve:
        """The root's limit σ_Flim Y_A Y_N Y_δ Y_X against its load cycles N.

        Y_N = (4·10⁶/N)^(1/q), at least 1: q is 6 and Y_N at most 4, or 9 and 2.5 under a thin hard case.
        Y_δ = 1.082 − 0.172 lg m_n and Y_X = 1.05 − 0.000125 d count only where they lower the limit.
        """
        limits = self._limits[gear]
        thin_case = self.materials[gear].group in ("Eh", "NT", "NV nitrocarburized")
        Y_A = limits.reversing if case.load.reversing else 1
        Y_delta = np.minimum(1.082 - 0.172 * np.log10(case.module), 1)
        Y_X = np.clip(1.05 - 0.000125 * case.diameters[gear], 0.5, 1)
        reference = limits.bending * Y_A * Y_delta * Y_X
        q, most_Y_N = (9, 2.5) if thin_case else (6, 4.0)
        return LifeCurve(
            static=most_Y_N * reference,
            reference=reference,
            static_cycles=_ROOT_CYCLES / most_Y_N**q,
            knee_cycles=_ROOT_CYCLES,
            floor=1.0,
            life_factor=self.factors.Y_NT[gear] if self.factors.Y_NT else None,
        )

    def _face_factor(self, case: Case, b: Real, k: float) -> Real:
        """The face load factor K_Hβ or K_Fβ = 1 + k HB^2.432 b/d₁."""
        return 1 + k * math.pow(self._brinell, 2.432) * b / case.diameters[0]

    def _speed_factors(self, case: Case) -> tuple[Real, Real, Real]:
        """The three load factors that grow with the speed v, each at least 1.

        K_Hα = 0.53 n^0.33 v^0.04, K_Hv = 1.56 n^0.064 HB^−0.1 v^0.029 and K_Fv = 5.26 n^0.12 HB^−0.35 v^0.11.
        """
        given, n, HB, ln_v = self.factors, self.grade, self._brinell, np.log(case.velocity)

        def fit(constant: float, power: float) -> Array:
            return np.asarray(np.maximum(constant * np.exp(power * ln_v), 1))

        return (
            given.K_Halpha or fit(0.53 * n**0.33, 0.04),
            given.K_v or fit(1.56 * n**0.064 * HB**-0.1, 0.029),
            given.K_v or fit(5.26 * n**0.12 * HB**-0.35, 0.11),
        )

    def _stress_per_load(self, case: Case) -> Array:
        """σ_H² per N/mm of line load, without Z_ε and the load factors: (487 cos β)² (u + 1)/d₂."""
        return np.asarray((487 * case.mesh.cos_helix) ** 2 * (case.mesh.ratio + 1) / case.diameters[1])

    def assess(self, case: Case) -> Assessment:
        mesh, given, eps = case.mesh, self.factors, _contact_ratio(case.mesh)
        helical, line_load = case.helical_at(case.width), case.force / case.width
        K_Halpha, K_Hv, K_Fv = self._speed_factors(case)
        K_Hbeta = given.K_Hbeta or self._face_factor(case, case.width, _FLANK_FACE_RATE)
        K_Fbeta = given.K_Fbeta or self._face_factor(case, case.width, _ROOT_FACE_RATE)
        n = min(max(self.grade, 5), 9)
        helical_K_Falpha = (4 + np.maximum(eps - 1, 0) * (n - 5)) / (4 * eps)
        K_Falpha = given.K_Falpha or between(1.0, helical_K_Falpha, helical)

        Z_eps_squared = contact_ratio_factor(eps, helical)
        sigma_H0 = np.sqrt(self._stress_per_load(case) * Z_eps_squared * line_load)
        sigma_H = sigma_H0 * np.sqrt(given.external * K_Halpha * K_Hbeta * K_Hv)
        Y_beta = 1 - np.degrees(mesh.helix) / 140
        Y_FS = [form_factor(z / mesh.cos_helix**3) for z in mesh.teeth]
        sigma_F0 = [form * Y_beta / case.module * line_load for form in Y_FS]
        K_F = given.external * K_Falpha * K_Fbeta * K_Fv
        contact = [
            Stressed(sigma_H, self.flank_curve(case, gear), self._limits[gear].peak_contact)
            for gear in (0, 1)
        ]
        bending = [
            Stressed(
                sigma_F0[gear] * K_F,
                self._root_curve(case, gear),
                _PEAK_ROOT_PER_HB * in_scale(each.core_hardness, "HB"),
            )
            for gear, each in enumerate(self.materials)
        ]
        symbols: Symbols = {
            "eps_handbook": eps,
            "eps_beta": case.overlap_at(case.width),
            "K_Hv": K_Hv,
            "K_Fv": K_Fv,
            "K_Hbeta": K_Hbeta,
            "K_Fbeta": K_Fbeta,
            "K_Halpha": K_Halpha,
            "K_Falpha": K_Falpha,
            "Z_eps": np.sqrt(Z_eps_squared),
            "sigma_H0": sigma_H0,
            "Y_FS": (Y_FS[0], Y_FS[1]),
            "Y_beta": Y_beta,
            "sigma_F0": (sigma_F0[0], sigma_F0[1]),
            "sigma_Hlim": self.limits[0],
            "sigma_Flim": self.limits[1],
        }
        return Assessment((contact[0], contact[1]), (bending[0], bending[1]), symbols)

    def pair_contact_safety(self, case: Case, each: tuple[Array, Array]) -> tuple[Array, Array]:
        """A helical pair is allowed 0.45 of the sum, within 1 and 1.25 times the weaker flank's."""
        weaker = np.minimum(*each)
        shared = np.clip(_PAIR_SHARE * (each[0] + each[1]), weaker, _MOST_PAIR_GAIN * weaker)
        pair = between(weaker, shared, case.helical_at(case.width))
        return np.maximum(each[0], pair), np.maximum(each[1], pair)

    def least_width(self, case: Case, least: LeastSafety) -> Array:
        """From contact alone: σ_H² = A K_Hβ/b and K_Hβ = 1 + k b, so b ≥ A/(σ_HP² − A k).

        A holds the force and all other factors, each at its least. If A k reaches σ_HP², no width passes.
        """
        slow, given = case.at_speed_limits()[0], self.factors
        K_Halpha, K_Hv, _ = self._speed_factors(slow)
        eps, helical = _contact_ratio(case.mesh), np.sign(case.mesh.overlap_rate)
        Z_eps_squared = np.minimum(contact_ratio_factor(eps, 0.0), contact_ratio_factor(eps, helical))
        A = self._stress_per_load(case) * Z_eps_squared * slow.force * given.external * K_Halpha * K_Hv
        each = [case.greatest_limit(self.flank_curve(case, gear), gear, contact=True) for gear in (0, 1)]
        weaker = np.minimum(*each)
        lasting = (
            np.clip(_PAIR_SHARE * helical * (each[0] + each[1]), weaker, _MOST_PAIR_GAIN * weaker)
            / least.contact
        )
        peak = min(limits.peak_contact for limits in self._limits) / least.contact_overload
        sigma_HP_squared = np.minimum(lasting**2, peak**2 / case.load.peak_ratio(given.K_A))
        if given.K_Hbeta:
            return np.asarray((A * given.K_Hbeta / sigma_HP_squared)[0])
        room = sigma_HP_squared - A * (self._face_factor(case, 1.0, _FLANK_FACE_RATE) - 1)
        return np.asarray(np.where(room > 0, A / room, np.inf)[0])

    def label(self, mesh: Mesh) -> str:
        if _is_standard_involute(mesh):
            return "Handbook rating (after GOST 21354)"
        return "An estimate: the handbook rating of standard teeth, with these teeth's real contact ratio"

    def assumptions(self, case: Case) -> Iterator[str]:
        yield "The gears are solid steel, and the pinion sits midway between its bearings."
        if case.load.reversing:
            yield "Every cycle reverses the root's load fully."

    def warnings(self, case: Case, figures: Figures) -> Iterator[str]:
        yield from outside("The grade", self.grade, 5, 9, _FITS)
        yield from outside("The pitch-line speed", figures["v"], 2.5, 25, _FITS, " m/s")
        yield from outside("The module", case.module, 1, np.inf, "GOST 21354", " mm")
        for gear, name in enumerate(("pinion", "wheel")):
            shift, rim = case.mesh.shift[gear], case.rim_depths(gear)
            yield from outside(f"The {name}'s shift", shift, -0.5, np.inf, _FORM)
            yield from outside(f"The {name}'s rim", rim, FULL_RIM, np.inf, _FORM, " tooth depths")
        if unused := [name for name in self.factors.given if name in _ISO_ONLY]:
            yield f"The handbook rating does not use {', '.join(unused)}."
