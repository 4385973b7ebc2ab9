"""The numbered notes of each kind of part."""

from collections.abc import Iterator, Mapping, Sequence

from gearcad.drawing.drafting.sheet_units import fine_length, in_inches, length, surface_finish
from gearcad.drawing.flank_notes import flank_notes
from gearcad.drawing.requirements import GENERAL_ROUGHNESS, Requirements, reference_diameter
from gearcad.drawing.shaft_notes import shaft_notes
from gearcad.geometry.cluster import Cluster
from gearcad.geometry.cutters import FormCutter, ShaperCutter
from gearcad.geometry.gear import Gear
from gearcad.geometry.inspection import Inspection
from gearcad.geometry.openings import slot_standard
from gearcad.geometry.racks import HyperbolicRack, InvoluteRack
from gearcad.geometry.toothed import Toothed
from gearcad.geometry.toothed_rack import GearRack
from gearcad.standards.accuracy import outside_scope

_NO_RUN_OUT = "No cutter can run out there: print, mould or sinter the part, or join it from two pieces."
_INCH_SHEET = (
    "Dimensions are in inches, and roughness in microinches. Third-angle projection.",
    "Unless toleranced: ±.005 up to 6 in, ±.015 up to 24 in, ±.030 above; angles ±.5°.",
)


def general() -> list[str]:
    surfaces = f"Surfaces {surface_finish(GENERAL_ROUGHNESS)} unless marked. Deburr all edges."
    return [*(_INCH_SHEET if in_inches() else ()), surfaces]


def _chamfer(size: float) -> str:
    return f"{length(size)} × 45°"


def _listed(present: Mapping[str, object]) -> str:
    """Such as "bore, hub and rim"."""
    names = [name for name, has in present.items() if has]
    return " and ".join(filter(None, (", ".join(names[:-1]), *names[-1:])))


def _body_notes(gear: Gear) -> Iterator[str]:
    body, blank = gear.body, gear.blank
    edges = {
        "bore": blank.bore_chamfer,
        "hub": blank.hub_span != blank.web_span,
        "rim": body.web_thickness,
        "ring's outside": gear.internal,
    }
    if body.chamfer:
        yield f"Chamfer the edges of the {_listed(edges)} {_chamfer(body.chamfer)}."
    central = {
        "hub": body.hub_side == "both" and not body.shaft and blank.hub_span != (0, gear.width),
        "web": body.web_thickness,
        "gap": gear.gap,
    }
    if names := _listed(central):
        yield f"The {names} {'are' if ' ' in names else 'is'} central to the face width."
    if (standard := slot_standard(body)) and (in_inches() or body.key_standard == "ansi"):
        yield f"Keyway to {standard}."
    if gear.gap:
        yield f"Bottom of the gap Ø{length(gear.gap_diameter)}."
    if body.holes:
        yield "The holes go through, equally spaced." if body.holes > 1 else "The hole goes through."
    if body.holes and body.holes % 2 == 0:
        yield "One hole is shown turned into the section."
    if body.spokes:
        # In the order of `openings.spoke_windows`.
        _, _, corner_arc, rim_arc, *_, hub_arc = blank.windows[0].edges()
        inner, outer, corner = (abs(arc.start - arc.center) for arc in (hub_arc, rim_arc, corner_arc))
        windows = f"Windows from Ø{length(2 * inner)} to Ø{length(2 * outer)}, corners R{length(corner)}."
        yield "Spokes equally spaced. " + windows
    if body.set_screw:
        yield f"The radial hole Ø{length(body.set_screw)} is for a set screw; no thread is specified."
    if body.shaft and blank.shaft_profile:
        yield from shaft_notes(body.shaft, blank.shaft_profile)


def _chamfer_notes(gear: Gear) -> Iterator[str]:
    if gear.end_chamfer:
        yield f"Chamfer the tips at both faces {_chamfer(gear.end_chamfer)}."
    if gear.tip_chamfer:
        yield f"Chamfer along the tip edges {length(gear.tip_chamfer)} × {length(gear.tip_chamfer)}."


def _tooth_form_notes(shape: Toothed, needs: Requirements) -> Iterator[str]:
    rack = shape.rack
    if not isinstance(rack, InvoluteRack):
        yield "The flanks are not involutes: generate them with the cutter shown."
        yield "The cutter's coordinates give the thickest teeth allowed."
    if isinstance(rack, HyperbolicRack):
        a, b = (shape.module * each for each in rack.semi_axes)
        x = f"(x - {length(shape.thinning / 2, 5)})" if shape.thinning else "x"
        depth = a + shape.module * rack.dedendum
        curve = f"y = {fine_length(a, 5)} √(1 + ({x} / {fine_length(b, 5)})²) - {fine_length(depth, 5)}"
        yield f"Below y = 0 the cutter is {curve}; above, the same curve turned 180° about point 9."
    if not shape.thinning and not needs.mate:
        yield "The thickest teeth allowed leave no backlash with a mate of full thickness."
    if isinstance(shape, GearRack):
        yield f"ISO 1328-1 covers no racks: the tolerances are those of a gear of {shape.teeth} teeth."
    elif outside_scope(shape.teeth, shape.module, reference_diameter(shape), shape.width, shape.helix_angle):
        yield "The size is outside the scope of ISO 1328-1: its tolerances are extrapolated."


def gear_notes(gear: Gear, needs: Requirements, sizes: Inspection) -> Iterator[str]:
    yield from _body_notes(gear)
    if gear.blank.wide_hub:
        yield "The teeth end against the hub. " + _NO_RUN_OUT
    yield from _gear_teeth_notes(gear, needs, sizes)


def cluster_notes(
    cluster: Cluster, needs: Sequence[Requirements], sizes: Sequence[Inspection]
) -> Iterator[str]:
    """A note that holds for both gears is given once."""
    yield "Gear 1 is on the left. At its left face, each gear has a tooth centred on the top of the section."
    yield from _body_notes(cluster.first)
    if cluster.second.gap:
        yield f"Gear 2: the gap is central, and its bottom is Ø{length(cluster.second.gap_diameter)}."
    smaller = min(gear.root_diameter for gear in cluster.gears.values())
    if not cluster.spacing or cluster.neck > smaller or cluster.blank.wide_hub:
        yield "Teeth end against a face. " + _NO_RUN_OUT
    first, second = (
        list(_gear_teeth_notes(*each)) for each in zip(cluster.gears.values(), needs, sizes, strict=True)
    )
    yield from (each if each in second else f"Gear 1: {each}" for each in first)
    yield from (f"Gear 2: {each}" for each in second if each not in first)


def _gear_teeth_notes(gear: Gear, needs: Requirements, sizes: Inspection) -> Iterator[str]:
    yield from _chamfer_notes(gear)
    yield from flank_notes(gear, needs)
    if isinstance(gear.cutter, FormCutter):
        yield "The teeth are not generated by a shaper: print, mould, broach or wire-cut them to the profile."
        yield f"Root fillets R{length(gear.module * gear.cutter.round_radius)}, in the transverse section."
        if gear.tip_diameter < gear.base_diameter:
            yield "Inside the base circle the flanks run straight on."
    elif isinstance(gear.cutter, ShaperCutter):
        yield f"The root is that of a shaper cutter with {gear.cutter.cutter_teeth} teeth."
    elif gear.undercut:
        yield "The cutter undercuts the teeth, as the enlarged tooth shows."
    if sizes.span and not sizes.span_fits_face:
        yield f"The span cannot be measured: it needs teeth {length(sizes.span[0].least_width, 1)} wide."
    if sizes.balls and sizes.balls[1].protrusion <= 0:
        yield "The balls lie below the tips: measure with anvils that enter the gaps."
    yield from _tooth_form_notes(gear, needs)


def rack_notes(rack: GearRack, needs: Requirements) -> Iterator[str]:
    yield "Both ends are square, and lie in the middle of a gap" + (
        " on the face shown." if rack.helix_angle else "."
    )
    yield from _tooth_form_notes(rack, needs)
