"""The notes on what a rating counts on in the flanks: modifications, hardened layer and contact pattern."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from gearcad.drawing.drafting.lettering import number
from gearcad.drawing.drafting.sheet_units import in_inches, length
from gearcad.drawing.requirements import ContactPattern, Requirements
from gearcad.drawing.views.wheel import is_flipped
from gearcad.geometry.gear import Gear
from gearcad.rating.hardness import in_scale
from gearcad.rating.material import LEAST_MQ_CORE, MaterialData
from gearcad.rating.settings import Factors
from gearcad.standards.case_depth import case_depth
from gearcad.standards.material_classes import CLASSES, HARD_CORE
from gearcad.standards.modifications import amount_tolerance
from gearcad.units import TORQUE

_DEVIATIONS = {
    "f_pb": "Base pitch deviation",
    "f_falpha": "Profile form deviation",
    "f_ma": "Unloaded mismatch with the mating helix, in the housing,",
}


class Modification(NamedTuple):
    """In mm."""

    amount: float
    tolerance: float

    def __str__(self) -> str:
        return f"{length(self.amount, 4)} ±{length(self.tolerance, 4)}"


class Modifications(NamedTuple):
    tip_relief: Modification
    crowning: Modification
    helix_correction: Modification
    """Without its sign: see `corrected_face`."""


def modifications(gear: Gear, needs: Requirements) -> Modifications:
    """Each amount with its tolerance. That of a helix correction is the grade's f_HβT, as for any slope."""
    flank = needs.flank
    return Modifications(
        Modification(gear.tip_relief, amount_tolerance(1000 * gear.tip_relief, flank.profile_form) / 1000),
        Modification(gear.crowning, amount_tolerance(1000 * gear.crowning, flank.helix_form) / 1000),
        Modification(abs(gear.helix_correction), flank.helix_slope / 1000),
    )


def corrected_face(gear: Gear) -> Literal["left", "right"]:
    """The face towards which the teeth grow thinner, as the main view shows the gear."""
    return "left" if (gear.helix_correction > 0) != is_flipped(gear) else "right"


def relief_start(gear: Gear) -> float:
    """The diameter at which the tip relief begins."""
    return gear.tip_diameter - 2 * gear.side * gear.relief_height


def _modification_notes(gear: Gear, needs: Requirements) -> Iterator[str]:
    relief, crowning, correction = modifications(gear, needs)
    if gear.tip_relief:
        yield f"Tip relief {relief} on each flank, parabolic, from Ø{length(relief_start(gear))}."
    if gear.crowning:
        flanks = "each flank of each helix" if gear.herringbone else "each flank"
        yield f"Lead crowning {crowning} on {flanks}, parabolic."
    if gear.helix_correction:
        yield (
            f"Helix correction {correction} over the face width, straight, on each flank: the teeth grow "
            f"thinner towards the {corrected_face(gear)} face of the main view. Mark that face."
        )
    if gear.end_crown:
        yield "Measure the thickness midway along the teeth."
    if gear.end_crown or gear.tip_relief:
        yield (
            "Modifications are square to the flank, in the transverse section. The accuracy class applies "
            "to the flank so modified."
        )


def _least_core(material: MaterialData) -> str:
    """A carburized root's bending limit presumes a core of some hardness, whether or not one was stated."""
    quality_ml, *_ = CLASSES["Eh"].bending
    above_ml = material.bending_limit > quality_ml.offset
    _, own_bending_limit = material.own_limits
    if material.treatment != "case_hardened" or own_bending_limit or not above_ml:
        return material.core_hardness
    presumed = HARD_CORE if material.quality == "ME" else LEAST_MQ_CORE
    return (
        material.core_hardness if in_scale(material.core_hardness, "HRC") >= presumed else f"{presumed} HRC"
    )


def _hardening_notes(gear: Gear, material: MaterialData) -> Iterator[str]:
    if depth := case_depth(material.treatment, gear.module):
        yield (
            f"{depth.name} {length(depth.least)} to {length(depth.most)}, down to {depth.limit}, on the "
            "finished flank at half the tooth depth."
        )
        if material.treatment == "induction_hardened":
            yield "Harden the flanks and the roots in one unbroken layer."
        yield f"Hardness: surface {material.hardness}, core at least {_least_core(material)}."


def _pattern_notes(pattern: ContactPattern) -> Iterator[str]:
    size, unit = (pattern.torque / TORQUE("1 lbf·in"), "lbf·in") if in_inches() else (pattern.torque, "N·m")
    torque = number(float(f"{size:.3g}"), 6)
    if pattern.run_in:
        yield "Run in with the mating gear in the housing, raising the load in steps. Then change the oil."
    yield (
        f"Contact pattern with the mating gear, in the housing, under {torque} {unit} at the pinion: "
        f"at least {100 * pattern.width:.0f} % of the common face width and {100 * pattern.height:.0f} % of "
        "the working depth, with no hard bearing at either end. The rating counts on it: check and record it."
    )


def rating_notes(method: str, material: MaterialData, factors: Factors) -> Iterator[str]:
    """The material's quality and hardness, and the deviations that a spec gives in place of the class's."""
    if method == "agma2101":
        if material.treatment != "as_cast":
            yield f"Steel and heat treatment to grade {material.agma_grade} of ANSI/AGMA 2101."
    elif material.plastic:
        if material.treatment != "printed" and not all(material.own_limits):
            yield f"Unfilled {material.name}, moulded or cut. The rating does not hold for a printed gear."
    elif method in ("iso6336", "vdi2736") and not all(material.own_limits):
        yield f"Material and heat treatment to quality {material.quality} of ISO 6336-5."
    if material.hardness and not material.surface_hardened:
        yield f"Hardness at least {material.hardness}, down to the roots of the teeth."
    for symbol, name in _DEVIATIONS.items():
        if (most := getattr(factors, symbol)) is not None:
            yield f"{name} at most {length(most / 1000, 4)}: the rating counts on it."


def flank_notes(gear: Gear, needs: Requirements) -> Iterator[str]:
    yield from _modification_notes(gear, needs)
    if needs.material:
        yield from _hardening_notes(gear, needs.material)
    if needs.contact_pattern:
        yield from _pattern_notes(needs.contact_pattern)
