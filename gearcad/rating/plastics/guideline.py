"""The VDI 2736-2 rating as a whole, with what it assumes and where its formulas end.

    σ_F = K_A Y_Fa Y_Sa Y_ε Y_β Y_B F_t / (b m_n)            S_F = 2 σ_FlimN(ϑ_root, N) / σ_F
    σ_H = Z_E Z_H Z_ε Z_β √(K_A F_t (u + 1)/(b d₁ u))        S_H = σ_HlimN(ϑ_flank, N) / σ_H

Plastic teeth yield to each other's errors, so there are no further load factors. A metal mate is rated by
ISO 6336, with its own stresses and limits.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from gearcad.errors import InputError
from gearcad.geometry.arrays import Array, Real
from gearcad.rating.iso import pitting, root
from gearcad.rating.iso.standard import Iso6336
from gearcad.rating.life import Curve, LifeCurve
from gearcad.rating.mesh import Mesh
from gearcad.rating.method import (
    GEARS,
    SPEED_SLACK,
    Assessment,
    Case,
    Figures,
    Further,
    Method,
    Stressed,
    Symbols,
    contact_ratio_factor,
    outside,
    rim_factor,
)
from gearcad.rating.plastics import formulas, grades, running
from gearcad.rating.results import Both, LeastSafety
from gearcad.rating.shapes import involute_teeth
from gearcad.rating.shapes.common import RootSection
from gearcad.rating.symbols import PLASTIC_SYMBOLS

_Y_ST = 2.0
"""The stress correction factor of the test gears on which σ_FlimN was measured."""
_PERMITTED_WEAR, _PERMITTED_DEFLECTION = 0.1, 0.07
"""In modules."""
_OWN_FLANK_PEAK = 1.5
"""A house rule: what a flank bears once, over the user's own limit."""


class _UnitStresses(NamedTuple):
    """Under a line load K_A F_t/b of 1 N/mm."""

    sigma_H_squared: Array
    sigma_F: list[Array]
    """Of each gear, without Y_B."""
    symbols: Symbols


class _Limits(NamedTuple):
    """Of one plastic gear at its temperatures."""

    flank: Curve
    root: Curve
    flank_peak: Real
    root_peak: Real


def _loaded_at_tips(mesh: Mesh) -> tuple[RootSection, RootSection]:
    """Y_Fa and Y_Sa: with a contact ratio of 1, single-pair contact reaches the tip."""
    pinion, wheel = (
        involute_teeth.root_section(gear, addendum.diameter, 1.0)
        for gear, addendum in zip(mesh.gears, mesh.addenda, strict=True)
    )
    return pinion, wheel


def _constant(limit: float) -> LifeCurve:
    """The user's own limit, which holds for the user's own life."""
    return LifeCurve(
        _OWN_FLANK_PEAK * limit, limit, grades.FEWEST_CYCLES, grades.MOST_CYCLES, life_factor=1.0
    )


@dataclass(frozen=True, eq=False)
class Vdi2736(Method):
    title = "VDI 2736"
    meanings = PLASTIC_SYMBOLS
    usable_factors = ("K_A", "K_gamma")
    own_conditions = ("housing", "housing_area", "duty_cycle", "friction", "permitted_wear")
    rates_plastics = True
    rates_any_rack = False

    def __post_init__(self) -> None:
        if not self._plastics:
            raise InputError(
                "VDI 2736 rates plastic gears, but both gears are of metal. Name POM or PA66 in [material], "
                "[pinion] or [wheel], or use the rating 'iso6336'."
            )
        for key in ("oil_temperature", "cooling"):
            if getattr(self.conditions, key) is not None and not self._heat.in_oil:
                raise InputError(
                    f"conditions.{key} is given, but the teeth do not run in oil. Give ambient_temperature "
                    "and housing instead, or set lubrication to 'dip'."
                )

    @cached_property
    def _plastics(self) -> list[int]:
        """The gears that are of plastic: 0 is the pinion, and 1 the wheel."""
        return [gear for gear, material in enumerate(self.materials) if material.plastic]

    @cached_property
    def _metal(self) -> Iso6336 | None:
        """ISO's rating for a metal gear. Its mate has the plastic's elasticity, so that Z_E is right."""
        if len(self._plastics) == 2:
            return None
        metal = self.materials[1 - self._plastics[0]]
        pinion, wheel = (
            metal.replace(elastic_modulus=each.elastic_modulus, poisson_ratio=each.poisson_ratio)
            for each in self.materials
        )
        return Iso6336((pinion, wheel), self.grade, self.conditions, self.factors)

    @property
    def lubrication(self) -> str:
        return self.conditions.lubrication or "dry"

    @cached_property
    def _heat(self) -> running.Heat:
        return running.Heat(self.conditions, self.friction, against_metal=bool(self._metal))

    def _grade(self, gear: int) -> grades.Grade | None:
        """None unless the guideline gives strengths for this gear's material."""
        material = self.materials[gear]
        return grades.GRADES.get(material.name) if material.treatment == "untreated" else None

    def _max_temperature(self, gear: int) -> float:
        grade, own = self._grade(gear), self.materials[gear].max_temperature
        return own or (grade.max_temperature if grade else grades.OWN_MAX_TEMPERATURE)

    def _wear_coefficient(self, gear: int) -> float:
        """k_W; 0 if it is not known, and wear is then not rated."""
        grade, own = self._grade(gear), self.materials[gear].wear_coefficient
        if own or not grade:
            return own or 0.0
        if self.lubrication != "dry":
            return grades.LUBRICATED_WEAR
        alike = self.materials[0].name == self.materials[1].name
        return grades.LIKE_ON_LIKE_WEAR if alike else grade.dry_wear

    @property
    def friction(self) -> float:
        names = {material.name for material in self.materials}
        return self.conditions.friction or grades.friction(names, bool(self._metal), self.lubrication)

    @property
    def usual_safety(self) -> LeastSafety:
        return LeastSafety(contact=1.4, bending=2.0, contact_overload=1.0, bending_overload=1.5)

    @property
    def limits(self) -> tuple[Both, Both]:
        pinion, wheel = self.materials
        return (pinion.contact_limit, wheel.contact_limit), (
            _Y_ST * pinion.bending_limit,
            _Y_ST * wheel.bending_limit,
        )

    def prepare(self, mesh: Mesh) -> None:
        _ = mesh.kept(_loaded_at_tips), mesh.kept(running.flank_lengths), mesh.pitch_point, mesh.loss_factor
        _ = mesh.ratio, mesh.overlap_rate
        if self._metal:
            _ = mesh.flank, mesh.root_sections, mesh.working_scale

    def _limits(self, case: Case, gear: int, theta_root: Array, theta_flank: Array) -> _Limits:
        """At each bin's temperatures. A peak may come when the teeth are hottest."""
        material, grade = self.materials[gear], self._grade(gear)
        own_flank, own_root = material.own_limits
        Y_ST_Y_M = _Y_ST * (root.REVERSING if case.load.reversing else 1.0)
        flank_curve: Curve = _constant(material.contact_limit)
        flank_peak: Real = _OWN_FLANK_PEAK * material.contact_limit
        if not own_flank:
            flank_curve = grades.flank(theta_flank)
            flank_peak = grades.flank(theta_flank.max(axis=0)).limit(grades.FEWEST_CYCLES)
        root_curve: Curve = _constant(Y_ST_Y_M * material.bending_limit)
        if grade and not own_root:
            root_curve = grade.root(theta_root).times(Y_ST_Y_M)
        # The guideline lets the root's stress at a peak reach twice the yield strength.
        hot_share = grades.yield_share(theta_root.max(axis=0)) if grade else 1.0
        return _Limits(flank_curve, root_curve, flank_peak, 2 * material.yield_strength * hot_share)

    def _unit_stresses(self, case: Case, helical: Real) -> _UnitStresses:
        """`helical` is ε_β, at most 1. Z_β = √cos β, and 1/d₁ + 1/d₂ = (u + 1)/(d₁ u)."""
        mesh, sections = case.mesh, case.mesh.kept(_loaded_at_tips)
        Z_H, Z_E = mesh.pitch_point.zone_factor, pitting.elasticity_factor(self.materials)
        Z_eps_squared = contact_ratio_factor(mesh.contact_ratio, helical)
        curvature = 1 / case.diameters[0] + 1 / case.diameters[1]
        Y_eps, Y_beta = (
            formulas.contact_ratio_factor(mesh.contact_ratio),
            formulas.helix_factor(mesh.helix, helical),
        )
        symbols: Symbols = {
            "Z_H": Z_H,
            "Z_E": Z_E,
            "Z_eps": np.sqrt(Z_eps_squared),
            "Z_beta": np.sqrt(mesh.cos_helix),
            "Y_Fa": (sections[0].form_factor, sections[1].form_factor),
            "Y_Sa": (sections[0].stress_correction, sections[1].stress_correction),
            "Y_eps": Y_eps,
            "Y_beta": Y_beta,
        }
        common = Y_eps * Y_beta / case.module
        roots = [common * each.form_factor * each.stress_correction for each in sections]
        return _UnitStresses((Z_H * Z_E) ** 2 * Z_eps_squared * mesh.cos_helix * curvature, roots, symbols)

    def assess(self, case: Case) -> Assessment:
        b, heat, external = case.width, self._heat, self.factors.external
        line_load = case.force * (external / b)
        unit = self._unit_stresses(case, case.helical_at(b))
        Y_B = rim_factor(case.rim_depths(0)), rim_factor(case.rim_depths(1))
        # Metal carries the heat of its teeth away, so they stay as warm as the housing's inside.
        inside = heat.inside_housing(case)
        theta_root, theta_flank = [inside, inside], [inside, inside]
        flanks, roots, sigma_H = {}, {}, np.sqrt(unit.sigma_H_squared * line_load)
        for gear in self._plastics:
            warmer = heat.above_housing(case, gear, b)
            theta_root[gear], theta_flank[gear] = inside + warmer.root, inside + warmer.flank
            limits = self._limits(case, gear, theta_root[gear], theta_flank[gear])
            flanks[gear] = Stressed(sigma_H, limits.flank, limits.flank_peak)
            roots[gear] = Stressed(unit.sigma_F[gear] * Y_B[gear] * line_load, limits.root, limits.root_peak)
        if self._metal:
            gear = 1 - self._plastics[0]
            flanks[gear] = pitting.assess(self._metal, case, np.asarray(external))[0][gear]
            roots[gear] = root.assess(self._metal, case, np.asarray(external))[0][gear]
        k_W = self._wear_coefficient(0), self._wear_coefficient(1)
        wear = [running.wear(case, gear, k_W[gear], b) for gear in (0, 1)]
        deflection, lengths = (
            running.deflection(case, self.materials, b),
            case.mesh.kept(running.flank_lengths),
        )
        symbols: Symbols = {
            **unit.symbols,
            "eps_beta": case.overlap_at(b),
            "mu": self.friction,
            "H_V": case.mesh.loss_factor,
            "P_V": heat.loss(case),
            **({"A_G": heat.housing_area(case)} if heat.resistance else {}),
            "theta_root": (theta_root[0], theta_root[1]),
            "theta_flank": (theta_flank[0], theta_flank[1]),
            "Y_B": Y_B,
            "Y_M": root.REVERSING if case.load.reversing else 1.0,
            "l_Fl": (case.module * lengths[0], case.module * lengths[1]),
            "k_W": k_W,
            "W_m": (wear[0], wear[1]),
            "lambda": deflection,
        }
        further = tuple(self._further(case, theta_flank, wear, deflection))
        return Assessment((flanks[0], flanks[1]), (roots[0], roots[1]), symbols, further)

    def _permitted_wear(self, case: Case) -> Real:
        return (self.conditions.permitted_wear or _PERMITTED_WEAR) * case.module

    def _further(
        self, case: Case, theta_flank: list[Array], wear: list[Array], deflection: Array
    ) -> Iterator[Further]:
        lubricate = "lubricate the teeth, " * (self.lubrication == "dry")
        for gear in self._plastics:
            name, hottest = f"the {GEARS[gear]}'s flank temperature", theta_flank[gear].max(axis=0)
            remedy = f"Use larger gears, {lubricate}or open the housing."
            yield Further("tooth_temperature", gear, name, "°C", hottest, self._max_temperature(gear), remedy)
        for gear in filter(self._wear_coefficient, self._plastics):
            name, remedy = f"the {GEARS[gear]}'s wear", f"Use larger gears, {lubricate}or shorten the life."
            yield Further("wear", gear, name, "mm", wear[gear], self._permitted_wear(case), remedy)
        name, remedy = "the deflection of the tooth tips", "Use a larger module or a wider face."
        yield Further(
            "tooth_deflection", None, name, "mm", deflection, _PERMITTED_DEFLECTION * case.module, remedy
        )
        remedy = "VDI 2736 counts on an even load across the face only up to there."
        modules, widest = case.width / case.module, running.WIDEST_FACE
        yield Further(
            "rated_width", None, "the face width", "modules", modules, widest, remedy, beyond="warns"
        )

    def least_width(self, case: Case, least: LeastSafety) -> Array:
        """Wear, deflection, the teeth's own warming and σ_F and σ_H² are all inverse to the width.

        Each is taken for the heaviest bin alone at its lowest speed, the stresses at their best overlap, and
        the strengths at the housing's temperature. A metal mate is left out. The width that a limit needs
        is then the value at a width of 1 mm, over that limit.
        """
        slow = case.heaviest(case.load.levels[0].speed * (1 - SPEED_SLACK))
        load, peak = slow.force * self.factors.external, case.load.peak_ratio(self.factors.K_A)
        spur, helical = (self._unit_stresses(case, each) for each in (0.0, np.sign(case.mesh.overlap_rate)))
        inside = self._heat.inside_housing(slow)
        width = running.deflection(slow, self.materials, b=1.0) / (_PERMITTED_DEFLECTION * case.module)
        for gear in self._plastics:
            limits, cycles = self._limits(case, gear, inside, inside), slow.cycles[gear]
            sigma_H = np.minimum(
                limits.flank.limit(cycles) / least.contact,
                limits.flank_peak / (least.contact_overload * math.sqrt(peak)),
            )
            sigma_F = np.minimum(
                limits.root.limit(cycles) / least.bending, limits.root_peak / (least.bending_overload * peak)
            )
            room, warmer = self._max_temperature(gear) - inside, self._heat.above_housing(slow, gear, b=1.0)
            for needed in (
                load * np.minimum(spur.sigma_H_squared, helical.sigma_H_squared) / sigma_H**2,
                load * helical.sigma_F[gear] / sigma_F,
                np.where(room < 0, np.inf, warmer.flank / np.maximum(room, 1e-9)),
            ):
                width = np.maximum(width, needed[0])
            worn = (1 - SPEED_SLACK) * running.wear(case, gear, self._wear_coefficient(gear), b=1.0)
            width = np.maximum(width, worn / self._permitted_wear(case))
        return np.asarray(width)

    def label(self, mesh: Mesh) -> str:
        if not all(map(self._grade, self._plastics)):
            return "An estimate: the stresses of VDI 2736-2, with your own limits"
        return "VDI 2736-2" + (
            f", and ISO 6336 for the metal {GEARS[1 - self._plastics[0]]}" if self._metal else ""
        )

    def assumptions(self, case: Case) -> Iterator[str]:
        yield from self._heat.assumptions()
        for gear in filter(self._grade, self._plastics):
            material, name = self.materials[gear], GEARS[gear]
            yield f"The {name}'s {material.name} is unfilled, and moulded or cut: not printed."
            if not material.own_limits[0] and (material.name != "PA66" or self.lubrication == "dry"):
                yield f"The {name}'s flank strength is borrowed from lubricated PA66."
            if not material.wear_coefficient:
                yield (
                    f"The {name}'s wear coefficient is a typical {self._wear_coefficient(gear):g}·10⁻⁶ "
                    "mm³/(N·m). Tests differ tenfold: give wear_coefficient if you know yours."
                )
        yield "The plastics keep their elastic_modulus at every temperature, and do not creep."
        if case.load.reversing:
            yield f"Every cycle reverses the root's load fully: Y_M is {root.REVERSING:g}."

    def warnings(self, case: Case, figures: Figures) -> Iterator[str]:
        yield from outside(
            "The transverse contact ratio", case.mesh.contact_ratio, 1, 2, "the loss factor H_V"
        )
        for gear in self._plastics:
            material, name = self.materials[gear], GEARS[gear]
            yield from outside(
                f"The {name}'s rim", case.rim_depths(gear), 0.5, np.inf, "Y_B", " tooth depths"
            )
            if not self._grade(gear):
                what = f"printed {material.name}" if material.treatment == "printed" else material.name
                yield (
                    f"gearcad has no trustworthy fatigue data for {what}, and none exists for printed gears. "
                    "The rating rests on your own limits, which must hold at this life and temperature. "
                    "Test the gears."
                )
            elif not all(material.own_limits):
                source, cycles = "the strength of VDI 2736", figures["N_L"][0, gear]
                yield from outside(
                    f"The {name}'s number of load cycles", cycles, 0, grades.MOST_CYCLES, source
                )
                hottest = figures["theta_flank"][:, gear]
                yield from outside(f"The {name}'s temperature", hottest, 0, grades.HOTTEST, source, " °C")
            if not self._wear_coefficient(gear):
                yield (
                    f"The wear of {material.name} is not rated, though it often ends a dry gear's life. "
                    "Give wear_coefficient."
                )
