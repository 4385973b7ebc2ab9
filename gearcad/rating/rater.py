"""Safety factors of candidate pairs, by any method."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from gearcad.errors import InputError, suggest
from gearcad.geometry.arrays import Array, Real
from gearcad.geometry.racks import InvoluteRack, Rack
from gearcad.rating import life
from gearcad.rating.agma.standard import Agma2101
from gearcad.rating.handbook import Handbook
from gearcad.rating.iso.standard import Iso6336
from gearcad.rating.load import Load
from gearcad.rating.material import Material, MaterialData
from gearcad.rating.mesh import Mesh
from gearcad.rating.method import GEARS, Assessment, Case, Method
from gearcad.rating.plastics.guideline import Vdi2736
from gearcad.rating.results import Both, LeastSafety, MethodName
from gearcad.rating.settings import Conditions, Factors, Safety
from gearcad.rating.shapes.common import Two
from gearcad.rating.symbols import Meanings
from gearcad.standards.accuracy import COARSEST_GRADE, FINEST_GRADE

_METHODS: dict[str, type[Method]] = {
    "iso6336": Iso6336,
    "handbook": Handbook,
    "agma2101": Agma2101,
    "vdi2736": Vdi2736,
}
_MOST_CELLS = 32_000
"""Candidates × bins in one pass: more would leave the processor's cache."""
_ROUNDING = 1 - 1e-6

Pairs = tuple[Array, Array]


class Ratings(NamedTuple):
    """The pinion's and the wheel's values for each candidate; NaN where the teeth cannot be rated."""

    contact_safety: Pairs
    bending_safety: Pairs
    contact_overload: Pairs
    bending_overload: Pairs
    contact_stress: Pairs
    """Under the heaviest running load; likewise `bending_stress`."""
    bending_stress: Pairs


def symbols_of(method: MethodName) -> Meanings:
    """The meaning and unit of each symbol in the `factors` of that method's ratings."""
    return _METHODS[method].meanings


def _usual_materials() -> tuple[MaterialData, MaterialData]:
    return Material().resolved(), Material().resolved()


def _part(values: Real, rows: slice) -> Real:
    return np.asarray(values)[rows] if np.size(values) > 1 else values


@dataclass(frozen=True, eq=False)
class Rater:
    """A method with all that stays the same from one candidate to the next."""

    method: MethodName = "iso6336"
    materials: tuple[MaterialData, MaterialData] = field(default_factory=_usual_materials)
    grade: int = 7
    conditions: Conditions = field(default_factory=Conditions)
    factors: Factors = field(default_factory=Factors)
    safety: Safety = field(default_factory=Safety)

    def __post_init__(self) -> None:
        if self.method not in _METHODS:
            raise InputError(f"{self.method!r} is not a rating method. {suggest(str(self.method), _METHODS)}")
        if self.grade not in range(FINEST_GRADE, COARSEST_GRADE + 1):
            raise InputError(
                f"grade is {self.grade!r}. Give a whole number from {FINEST_GRADE} to {COARSEST_GRADE}."
            )
        self._refuse_what_belongs_elsewhere(_METHODS[self.method])
        _ = self.formulas

    def _refuse_what_belongs_elsewhere(self, method: type[Method]) -> None:
        for gear, material in zip(GEARS, self.materials, strict=True):
            if material.plastic and not method.rates_plastics:
                raise InputError(
                    f"The {gear} is of {material.name}, but {method.title} rates only steels and irons. "
                    "Set reducer.rating to 'vdi2736'."
                )
        if foreign := [name for name in self.factors.given if name not in method.usable_factors]:
            raise InputError(
                f"factors.{foreign[0]} is no factor of {method.title}, and one method's factors do not fit "
                f"another. Remove it. These may be given: {', '.join(method.usable_factors)}."
            )
        for name, other in _METHODS.items():
            for key in other.own_conditions:
                if other is not method and getattr(self.conditions, key) is not None:
                    raise InputError(
                        f"conditions.{key} belongs to {other.title}, and {method.title} has no use for it. "
                        f"Remove it, or set reducer.rating to {name!r}."
                    )
        if self.conditions.lubrication in ("grease", "dry") and not method.rates_plastics:
            raise InputError(
                f"conditions.lubrication is {self.conditions.lubrication!r}, but {method.title} rates only "
                "teeth that run in oil. Use 'dip' or 'spray', or a plastic gear and the rating 'vdi2736'."
            )

    def check_rack(self, rack: Rack) -> None:
        """Refuse teeth that the method does not cover."""
        if not (self.formulas.rates_any_rack or isinstance(rack, InvoluteRack)):
            raise InputError(
                f"The teeth are {rack.kind}, but the formulas of {self.formulas.title} describe only "
                "involutes. Use an involute rack, or steel gears and the rating 'iso6336'."
            )

    def check_ring(self) -> None:
        if not self.formulas.rates_rings:
            raise InputError(
                f"The wheel is internal, but gearcad has the formulas of {self.formulas.title} only for "
                "external gears. Use steel or iron gears and the rating 'iso6336'."
            )

    @property
    def has_plastic(self) -> bool:
        """Whether either gear is of a plastic."""
        return any(material.plastic for material in self.materials)

    @cached_property
    def formulas(self) -> Method:
        return _METHODS[self.method](self.materials, self.grade, self.conditions, self.factors)

    @cached_property
    def least(self) -> LeastSafety:
        least = {name: getattr(self.safety, name) or usual for name, usual in self.formulas.usual_safety}
        return LeastSafety(**least | {"contact": least["contact"] / (1 + self.safety.overstress)})

    @property
    def limits(self) -> tuple[Both, Both]:
        """Both gears' endurance limits in contact, and in bending, in the terms of this method's stresses."""
        return self.formulas.limits

    def mounted(self, span: float, offset: float, shaft_diameter: float) -> "Rater":
        """With the pinion `offset` mm from the middle of its bearing span."""
        mounting = {"bearing_span": span, "pinion_offset": abs(offset), "shaft_diameter": shaft_diameter}
        return replace(self, conditions=self.conditions.replace(**mounting))

    def prepare(self, mesh: Mesh) -> None:
        """Compute all that needs no size, so that `Mesh.take` carries it along."""
        self.check_rack(mesh.racks[0])
        with np.errstate(all="ignore"):
            self.formulas.prepare(mesh)

    def least_width(self, mesh: Mesh, module: Real, load: Load, rim: Real | None = None) -> Array:
        """A wheel's width in mm below which nothing passes, even at a speed 30 % higher or lower.

        The pinion is solid, and no narrower than the wheel. The wheel is external, with any body; `rim`, the
        greatest inner diameter of its rim, tightens the bound.
        """
        self.check_rack(mesh.racks[0])
        if mesh.internal:
            raise InputError("The bound on the width holds only for external gears.")
        case = Case(
            mesh, module, (1.0, 1.0), load, rims=(0.0, module * mesh.roots[1] if rim is None else rim)
        )
        with np.errstate(all="ignore"):
            width = self.formulas.least_width(case, self.least)
        return np.asarray(_ROUNDING * np.nan_to_num(np.broadcast_to(width, case.shape), posinf=np.inf))

    def rate(
        self,
        mesh: Mesh,
        module: Real,
        widths: Two,
        load: Load,
        rims: Two = (0.0, 0.0),
        webs: Two | None = None,
        tilt: float = 0.0,
    ) -> Ratings:
        """`rims` are inner diameters, 0 for a solid gear, and `webs` the thicknesses under them.

        With a `tilt`, as in `Case`, no mounting within it has a lower safety factor than is returned.
        """
        case = Case(mesh, module, widths, load, rims, webs, tilt=tilt)
        step = max(_MOST_CELLS // len(load.levels), 1)
        if len(case.shape) != 1 or case.shape[0] <= step:
            return self.assess(case)[0]
        whole = mesh.shape == case.shape
        parts = []
        for start in range(0, case.shape[0], step):
            rows = slice(start, start + step)
            some = [
                (_part(first, rows), _part(second, rows)) for first, second in (widths, rims, webs or widths)
            ]
            part = Case(
                mesh.take(rows) if whole else mesh,
                _part(module, rows),
                some[0],
                load.take(rows),
                some[1],
                some[2],
                tilt=tilt,
            )
            parts.append(np.array(self.assess(part)[0]))
        return Ratings(*((first, second) for first, second in np.concatenate(parts, axis=-1)))

    def assess(self, case: Case) -> tuple[Ratings, Assessment]:
        """The safety factors, and all that led to them, with the method's `further` checks."""
        self.check_rack(case.mesh.racks[0])
        if case.mesh.internal:
            self.check_ring()
        with np.errstate(all="ignore"):
            found = self.formulas.assess(case)
            peak, flanks = case.load.peak_ratio(self.factors.K_A), case.load.flanks
            columns = []
            for flank, root, cycles in zip(found.contact, found.bending, case.cycles, strict=True):
                on_flank, on_root = flank.stress[0], root.stress[0]
                column = (
                    flank.curve.safety(flank.stress, cycles, flanks),
                    root.curve.safety(root.stress, cycles, life.ONE_FLANK),
                    flank.peak_limit / peak**0.5 / on_flank,
                    root.peak_limit / peak / on_root,
                    on_flank,
                    on_root,
                )
                columns.append([np.broadcast_to(each, case.shape) for each in column])
            ratings = Ratings(*zip(*columns, strict=True))
            shared = self.formulas.pair_contact_safety(case, ratings.contact_safety)
        return ratings._replace(contact_safety=shared), found
