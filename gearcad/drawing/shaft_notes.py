"""The numbered notes of a shaft or a spacer."""

from collections.abc import Iterator

from gearcad.drawing.drafting.sheet_units import in_inches, length, surface_finish
from gearcad.drawing.requirements import (
    FAST_SEAL_HRC,
    FAST_SEAL_SPEED,
    FIT_ROUGHNESS,
    SEAL_HRC,
    SEAL_ROUGHNESS,
)
from gearcad.drawing.views.shoulders import shoulders
from gearcad.geometry.shaft import Shaft
from gearcad.geometry.shaft_profile import ShaftProfile
from gearcad.standards.undercuts import RUN_OUT_ANGLE


def _corners(profile: ShaftProfile) -> Iterator[str]:
    steps = [face.thin.step for face in shoulders(profile) if face.corner]
    if kinds := sorted({"undercuts" if step.undercut else "radii" for step in steps}):
        fine = surface_finish(FIT_ROUGHNESS)
        yield f"{' and '.join(kinds).capitalize()} {fine}, blended and free of tool marks."
    for undercut in sorted(set(filter(None, (step.standard_undercut for step in steps)))):
        radius, depth, reach = map(length, undercut)
        sizes = f"R{radius}, {depth} deep, {reach} long with its {RUN_OUT_ANGLE:g}° run-out"
        yield f"{undercut.designation}: {sizes}."


def _seals(profile: ShaftProfile) -> Iterator[str]:
    sizes = dict.fromkeys(f"Ø{length(land.diameter)}" for land in profile.lands if land.step.role == "seal")
    if sizes:
        name = f"Seal land ({', '.join(sizes)}, {surface_finish(SEAL_ROUGHNESS)})"
        yield f"{name}: plunge-ground without lead, free of scratches, edges rounded."
        yield (
            f"Seal land at least {SEAL_HRC} HRC; {FAST_SEAL_HRC} HRC if its surface runs faster than "
            f"{FAST_SEAL_SPEED} m/s."
        )


def _center_holes(profile: ShaftProfile) -> Iterator[str]:
    if holes := dict.fromkeys(filter(None, profile.center_holes)):
        threads = (
            f" Tap M{hole.thread:g}, {length(hole.thread_depth)} deep." for hole in holes if hole.thread
        )
        yield "Centre holes remain in the finished part." + "".join(threads)


def shaft_notes(shaft: Shaft, profile: ShaftProfile, spacer: bool = False) -> Iterator[str]:
    if shaft.chamfer:
        edges = "both ends, outside and in the bore," if shaft.bore else "the ends of the shaft"
        yield f"Chamfer {edges} {length(shaft.chamfer)} × 45°."
    if spacer:
        yield f"Both end faces {surface_finish(FIT_ROUGHNESS)}."
    elif any(face.runout for face in shoulders(profile)):
        yield f"Shoulders with a runout tolerance {surface_finish(FIT_ROUGHNESS)}."
    if shaft.key_seats:
        yield "Key seats to DIN 6885-1, form A, central to their steps unless dimensioned."
    yield from _corners(profile)
    yield from _seals(profile)
    yield from _center_holes(profile)
    if in_inches() and (any(profile.center_holes) or any(step.undercut for step in shaft.steps)):
        yield "The figures in DIN designations are millimetres."
