"""AGMA 2101's allowable stress numbers in MPa, for 10⁷ cycles and 99 % reliability, and its life curves.

They suit AGMA's stresses alone: a carburized root has 380 to 515 MPa here, and 850 to 1050 in ISO 6336.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from gearcad.errors import InputError
from gearcad.geometry.arrays import Real
from gearcad.rating.hardness import in_scale
from gearcad.rating.life import LifeCurve
from gearcad.rating.material import MaterialData
from gearcad.rating.method import hardness_ratio_factor

THROUGH_HARDENED = ("St", "V")
_IRONS = ("GG", "GGG", "GGG ferritic")
_SOFTEST, _HARDEST = 180, 400
"""Of through-hardened steel, in HB."""
_HARDEST_NITRIDED_CORE = 340
_ROUGHEST_BURNISHING = 1.6
"""The Ra in µm up to which a hardened pinion improves a soft wheel."""
_LAST_CYCLE = 1e12
"""The published curves end at 10¹⁰ cycles. They are continued to here, on the safe side."""


class Allowables(NamedTuple):
    contact: float
    """σ_HP, or s_ac."""
    bending: float
    """σ_FP, or s_at."""


def _by_grade(material: MaterialData) -> list[tuple[float, float]]:
    """σ_HP and σ_FP for those of grades 1, 2 and 3 that exist. Iron has no grades, but a range of values: it
    gets the lowest."""
    if material.group in THROUGH_HARDENED:
        HB = min(material.brinell, _HARDEST)
        return [(2.22 * HB + 200, 0.533 * HB + 88.3), (2.41 * HB + 237, 0.703 * HB + 113)]
    if material.group == "Eh":
        return [(1240, 380), (1550, 450), (1895, 515)]
    if material.group == "IF":
        harder = in_scale(material.hardness, "HRC") >= 54
        return [(1205, 310), (1345, 380)] if harder else [(1170, 310), (1310, 380)]
    if material.group == "NT":
        HB = min(in_scale(material.core_hardness, "HB"), _HARDEST_NITRIDED_CORE)
        return [(1035, 0.568 * HB + 83.8), (1125, 0.749 * HB + 110)]
    # Grey iron as ASTM class 30, and nodular iron as 100-70-03 or 80-55-06.
    irons = {"GG": (450, 59), "GGG": (635, 185), "GGG ferritic": (530, 150)}
    return [irons[material.group]] * 3 if material.group in irons else []


def allowables(material: MaterialData) -> Allowables:
    """The allowable stress numbers, unless the user gave their own.

    Shigley's Example 14-4 has 106,400 and 31,350 psi for grade 1 at 240 HB:

    >>> from gearcad.rating import Material
    >>> print(*(f"{each / 6.895:.0f} ksi" for each in allowables(Material(hardness="240 HB").resolved())))
    106 ksi 31 ksi
    """
    if all(material.own_limits):
        return Allowables(material.contact_limit, material.bending_limit)
    rows, what = _by_grade(material), f"{material.name}, {material.description}"
    if not rows:
        raise InputError(
            f"AGMA 2101 has no allowable stress numbers for {what}. Choose another treatment, use the rating "
            "'iso6336', or give contact_limit and bending_limit."
        )
    if material.agma_grade > len(rows):
        raise InputError(
            f"agma_grade is {material.agma_grade}, but AGMA 2101 rates {what}, only in grades 1 and 2. "
            "Lower it, or use a case-hardened steel."
        )
    if material.group in ("Eh", "IF"):
        least = 50 if material.group == "IF" else 55 if material.agma_grade == 1 else 58
        if in_scale(material.hardness, "HRC") < least:
            raise InputError(
                f"AGMA 2101 needs at least {least} HRC for grade {material.agma_grade} of {what}. Raise the "
                "hardness, or give contact_limit and bending_limit."
            )
    contact, bending = rows[material.agma_grade - 1]
    return Allowables(
        material.contact_limit if material.own_limits[0] else contact,
        material.bending_limit if material.own_limits[1] else bending,
    )


def notes(material: MaterialData) -> Iterator[str]:
    if material.group in THROUGH_HARDENED and not all(material.own_limits):
        what = f"{material.name} at {material.hardness}"
        if material.brinell < _SOFTEST:
            yield f"{what} is below AGMA's {_SOFTEST} HB: its allowable stress numbers are extrapolated."
        if material.brinell > _HARDEST:
            yield f"{what} is rated as {_HARDEST} HB, where AGMA's lines end."


def hardness_factor(pinion: MaterialData, wheel: MaterialData, ratio: Real, Ra: float) -> Real:
    """The hardness ratio factor Z_W: what a through-hardened wheel gains from a harder pinion.

    Against a surface-hardened pinion with an Ra of up to 1.6 µm, it is 1 + 0.00075 e^(−0.448 Ra) (450 − HB₂),
    for 180 to 400 HB. By hand, for a perfectly smooth one and 250 HB:

    >>> from gearcad.rating import Material
    >>> hard, soft = Material(name="16MnCr5").resolved(), Material(hardness="250 HB").resolved()
    >>> round(hardness_factor(hard, soft, ratio=3, Ra=0), 3)
    1.15
    """
    if wheel.group not in THROUGH_HARDENED:
        return 1.0
    if pinion.group in THROUGH_HARDENED:
        return hardness_ratio_factor(pinion.brinell / wheel.brinell, ratio)
    if not pinion.surface_hardened or Ra > _ROUGHEST_BURNISHING or wheel.brinell > _HARDEST:
        return 1.0
    return 1 + 0.00075 * math.exp(-0.448 * Ra) * (450 - max(wheel.brinell, _SOFTEST))


def _curve(
    allowable: Real,
    static: float,
    cycles: tuple[float, float],
    line: tuple[float, float],
    given: float | None,
) -> LifeCurve:
    """A life curve whose factor is `static` up to the first of the `cycles`, and c N^−e from the second.

    `line` is c and e. A `given` life factor replaces the curve.
    """
    at_knee, floor = line[0] * cycles[1] ** -line[1], (_LAST_CYCLE / cycles[1]) ** -line[1]
    life_factor = given / at_knee if given else None
    return LifeCurve(static * allowable, at_knee * allowable, *cycles, floor, _LAST_CYCLE, life_factor)


def flank_curve(material: MaterialData, allowable: Real, critical: bool, given: float | None) -> LifeCurve:
    """Z_N = 2.466 N^−0.056 from 10⁴ to 10⁷ cycles, or 1.249 N^−0.0138 if nitrided; then 1.4488 N^−0.023.

    In critical service the first line goes on. Iron has Z_N = 1. The pinion of Shigley's Example 14-4:

    >>> from gearcad.rating import Material
    >>> print(f"{flank_curve(Material().resolved(), 1.0, critical=False, given=None).limit(1e8):.3f}")
    0.948
    """
    iron, nitrided = material.group in _IRONS, material.treatment in ("nitrided", "nitrocarburized")
    static = 1.0 if iron else 1.0999 if nitrided else 1.4723
    line = (2.466, 0.056) if critical else (1.4488, 0.023)
    return _curve(allowable, static, (1e4, 1e7), line, given or (1.0 if iron else None))


def root_curve(material: MaterialData, allowable: Real, critical: bool, given: float | None) -> LifeCurve:
    """Y_N falls from 10³ cycles to 1.04 at 3·10⁶; then 1.3558 N^−0.0178, or 1.6831 N^−0.0323 if critical.

    It starts from 2.7 if case or induction hardened, from 2.0 if nitrided, and from 1.6, 2.4 and 3.4 if
    through hardened to 160, 250 and 400 HB. Iron has Y_N = 1. The pinion of Shigley's Example 14-4:

    >>> from gearcad.rating import Material
    >>> print(f"{root_curve(Material().resolved(), 1.0, critical=False, given=None).limit(1e8):.3f}")
    0.977
    """
    if material.group in THROUGH_HARDENED:
        static = math.exp(np.interp(material.brinell, (160, 250, 400), np.log((1.5995, 2.4003, 3.4003))))
    else:
        static = 2.7 if material.group in ("Eh", "IF") else 2.0
    line = (1.6831, 0.0323) if critical else (1.3558, 0.0178)
    return _curve(allowable, static, (1e3, 3e6), line, given or (1.0 if material.group in _IRONS else None))
