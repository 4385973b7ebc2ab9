"""Whether a shaft's fillets, undercuts, chamfers, key seats and bore have room."""

from itertools import pairwise

from gearcad.geometry.limits import fit_below
from gearcad.geometry.shaft_profile import Land, ShaftProfile


def _check_teeth(profile: ShaftProfile) -> None:
    """Beside a pinion's teeth, the shaft and its fillet or undercut must stay inside the root circle."""
    root, width = profile.under_teeth[-1].real, profile.under_teeth[-1].imag
    for land in profile.lands:
        for end, at_teeth in zip(land.ends, (land.low == width, land.high == 0), strict=True):
            if at_teeth:
                name = "The shaft's diameter beside the teeth"
                remedy = "Use a thinner step there, or a larger pinion."
                fit_below(name, land.diameter, 2 * root, "the root diameter", remedy)
                name = f"The height of the {end.kind} on step {land.number}"
                remedy = "Reduce that, or use a thinner step."
                fit_below(name, end.height, root - land.radius, "the face up to the root circle", remedy)


def _check_length(land: Land) -> None:
    if kinds := [end.kind for end in land.ends if end.length]:
        what = f"two {kinds[0]}s" if kinds[1:] == kinds[:1] else " and ".join(kinds)
        length = land.high - land.low
        fit_below(
            f"The length of the {what} on step {land.number}",
            sum(end.length for end in land.ends),
            length,
            "its length beyond the teeth" if length < land.step.length - 1e-5 else "the step's length",
            "Reduce that, or lengthen the step.",
        )


def _check_key_seat(land: Land) -> None:
    middle, (low, high) = sum(land.key_span) / 2, land.cylinder
    room, kind = min((middle - low, land.ends[0].kind), (high - middle, land.ends[1].kind))
    reason = "the step's plain length" + ("" if kind == "sharp" else f", or the seat runs into the {kind}")
    remedy = "Shorten the key or lengthen the step."
    fit_below(f"key_length on step {land.number}", land.step.key_length, 2 * room, reason, remedy)


def _check_shoulder(lower: Land, upper: Land) -> None:
    """A fillet and a chamfer may take the whole face between them, but leave no sliver of it."""
    ends = {lower.number: lower.ends[1], upper.number: upper.ends[0]}
    taken, height = sum(end.height for end in ends.values()), abs(upper.radius - lower.radius)
    if taken and abs(height - taken) > 1e-10:
        what = " plus ".join(f"the {end.kind} on step {number}" for number, end in ends.items() if end.height)
        reason = f"the shoulder between steps {lower.number} and {upper.number}"
        fit_below(f"The height of {what}", taken, height, reason, "Reduce that, or make the shoulder higher.")


def _check_bore(profile: ShaftProfile) -> None:
    low, high = profile.span
    walls = [(2 * point.real, "the bottom of the teeth") for point in profile.under_teeth]
    for land in profile.lands:
        walls.append((2 * land.least_radius, f"the least diameter of step {land.number}"))
        if land.key:
            walls.append((2 * land.key.floor, f"to stay below the key seat of step {land.number}"))
    fit_below("bore", profile.bore, *min(walls))
    face = 2 * min(profile.outside[0][0].real, profile.outside[-1][0].real)
    name, reason = "bore with its chamfers", "to leave a face on each end"
    fit_below(name, profile.bore + 2 * profile.chamfer, face, reason, "Reduce bore or chamfer.")
    fit_below("chamfer", profile.chamfer, (high - low) / 2, "half the bore's length")


def check_profile(profile: ShaftProfile) -> None:
    if profile.under_teeth:
        _check_teeth(profile)
    for land in profile.lands:
        _check_length(land)
        if land.key:
            _check_key_seat(land)
    for lower, upper in pairwise(profile.lands):
        if lower.high == upper.low:
            _check_shoulder(lower, upper)
    if profile.bore:
        _check_bore(profile)
