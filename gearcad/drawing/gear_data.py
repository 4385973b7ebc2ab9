"""The data table of a gear or toothed rack (after ISO 1340 and ISO 1341)."""

import math

from gearcad.drawing.drafting.dimensions import within
from gearcad.drawing.drafting.lettering import number, sexagesimal, signed
from gearcad.drawing.drafting.marks import Mark
from gearcad.drawing.drafting.sheet_units import deviation, filled, fine_length, in_inches, inches, length
from gearcad.drawing.drafting.tables import Column, Row, table
from gearcad.drawing.rack_pin import over_pin
from gearcad.drawing.requirements import Mate, Requirements
from gearcad.drawing.wires import wire_sizes
from gearcad.errors import InputError
from gearcad.geometry.gear import Gear
from gearcad.geometry.inspection import Inspection, OverBalls, inspect
from gearcad.geometry.racks import InvoluteRack, Rack
from gearcad.geometry.toothed import Toothed
from gearcad.geometry.toothed_rack import GearRack
from gearcad.standards.modules import FIRST_CHOICE, SECOND_CHOICE

_COLUMNS = Column(58), Column(11, 0.5, symbols=True), Column(41, 0.5)
_ISO_53 = {(1.25, 0.38): "A", (1.25, 0.3): "B", (1.25, 0.25): "C", (1.4, 0.39): "D"}
"""By dedendum and tip radius."""
_US_TERMS = {
    "Reference diameter": "Pitch diameter",
    "Tooth depth": "Whole depth",
    "Chordal height": "Chordal addendum",
    "Transverse pitch": "Transverse circular pitch",
    "Height of tip above datum line": "Addendum",
    "Centre distance": "Center distance",
    "Flank class, ISO 1328-1:2013": "Class, ANSI/AGMA ISO 1328-1",
}


def _limits(first: float, second: float) -> str:
    return f"{fine_length(max(first, second))} / {fine_length(min(first, second))}"


def _basic_rack(rack: Rack) -> list[Row]:
    sizes = [
        ("Addendum coefficient", "h*_aP", rack.addendum),
        ("Dedendum coefficient", "h*_fP", rack.dedendum),
    ]
    name = f"{rack.kind}, see cutter"
    if isinstance(rack, InvoluteRack):
        letter = (
            _ISO_53.get((rack.dedendum, rack.tip_radius))
            if (rack.pressure_angle, rack.addendum) == (20, 1)
            else None
        )
        name = f"ISO 53 {letter}" if letter else "involute"
        sizes = [] if letter else [*sizes, ("Cutter tip radius coefficient", "ρ*_fP", rack.tip_radius)]
    rows: list[Row] = [
        ("Basic rack", "", name),
        ("Normal pressure angle", "α_n", number(rack.pressure_angle, 4) + "°"),
    ]
    return rows + [(label, symbol, number(value, 4)) for label, symbol, value in sizes]


def _tooth_size(shape: Toothed) -> list[Row]:
    """In the sheet's own system, and in the other too if the teeth are a round size there."""
    pitch = shape.diametral_pitch
    metric = shape.module in (*FIRST_CHOICE, *SECOND_CHOICE)
    rows: list[Row] = []
    if in_inches():
        rows.append(("Normal diametral pitch", "P_nd", number(pitch, 4)))
        if metric:
            rows.append(("Normal module, mm", "m_n", number(shape.module)))
        rows.append(("Normal circular pitch", "p_n", fine_length(math.pi * shape.module)))
    else:
        rows.append(("Normal module", "m_n", number(shape.module, 5)))
        if math.isclose(pitch, round(pitch)) and not metric:
            rows.append(("Normal diametral pitch, 1/in", "P_nd", number(pitch)))
    return rows


def _basics(shape: Toothed, flipped: bool) -> list[Row]:
    rows = [*_tooth_size(shape), ("Number of teeth", "z", str(shape.teeth)), *_basic_rack(shape.rack)]
    if not shape.helix_angle:
        return [*rows, ("Helix angle", "β", "0°")]
    rows.append(("Helix angle", "β", sexagesimal(shape.helix_angle)))
    hand, other = ("right", "left") if shape.helix_angle > 0 else ("left", "right")
    if not shape.herringbone:
        return [*rows, ("Hand of helix", "", hand)]
    order = "lower, upper helix" if isinstance(shape, GearRack) else "left, right helix"
    return [*rows, (f"Hand of {order}", "", f"{other}, {hand}" if flipped else f"{hand}, {other}")]


def _gear_sizes(gear: Gear, thickness_tolerance: float) -> list[Row]:
    rows: list[Row] = [
        ("Profile shift coefficient", "x", signed(gear.shift)),
        ("Reference diameter", "d", fine_length(gear.pitch_diameter)),
    ]
    root = fine_length(gear.root_diameter)
    if isinstance(gear.rack, InvoluteRack):
        form = f"Root form diameter, {'min' if gear.internal else 'max'}"
        rows += [
            ("Base diameter", "d_b", fine_length(gear.base_diameter)),
            (form, "d_Ff", fine_length(2 * gear.outline.form_radius)),
        ]
        # A shop thins involute teeth by feeding a standard cutter deeper: Δd_f = Δs/tan α.
        deeper = (gear.thinning + thickness_tolerance) / math.tan(math.radians(gear.rack.pressure_angle))
        root = _limits(gear.root_diameter, gear.root_diameter - gear.side * deeper)
    rows += [("Root diameter", "d_f", root), ("Tooth depth", "h", fine_length(gear.tooth_depth))]
    if gear.helix_angle:
        rows.append(("Lead", "p_z", fine_length(math.pi * gear.pitch_diameter / abs(math.tan(gear.helix)))))
    return rows


def _accuracy(needs: Requirements) -> list[Row]:
    flank = needs.flank
    limits = [
        ("Single pitch", "f_pT", flank.single_pitch),
        ("Total cumulative pitch", "F_pT", flank.total_pitch),
        ("Total profile", "F_αT", flank.profile_total),
        ("Total helix", "F_βT", flank.helix_total),
        ("Runout", "F_rT", flank.runout),
    ]
    rows: list[Row] = ["Accuracy", ("Flank class, ISO 1328-1:2013", "A", str(needs.grade))]
    return rows + [
        (label, symbol, fine_length(value / 1000, 3 if value.is_integer() and not in_inches() else 4))
        for label, symbol, value in limits
    ]


def _too_thin(shape: Toothed, thickness_tolerance: float) -> InputError:
    return InputError(
        f"thickness_tolerance is {thickness_tolerance:g} mm, which leaves too little of teeth of module "
        f"{shape.module:g}. Reduce it: a tenth of the module is already coarse."
    )


def inspected(gear: Gear, thickness_tolerance: float) -> Inspection:
    try:
        return inspect(gear, thickness_tolerance, wire_sizes(gear) if in_inches() else ())
    except InputError as error:
        raise _too_thin(gear, thickness_tolerance) from error


def _gauge(diameter: float) -> str:
    return inches(diameter, 5).removesuffix("0") if in_inches() else number(diameter)


def _gauge_row(gear: Gear, gauges: str, sizes: tuple[OverBalls, OverBalls]) -> Row:
    thickest, thinnest = sizes
    label = f"{'Between' if gear.internal else 'Over'} {gauges} Ø{_gauge(thickest.diameter)}"
    return label, "M_d", _limits(thickest.size, thinnest.size)


def _gear_inspection(gear: Gear, sizes: Inspection) -> list[Row]:
    rows: list[Row] = []
    if sizes.span:
        upper, lower = sizes.span
        value = _limits(upper.size, lower.size) if sizes.span_fits_face else "face too narrow"
        rows.append((f"Span over {upper.teeth} {'teeth' if upper.teeth > 1 else 'tooth'}", "W_k", value))
    if sizes.balls:
        rows.append(_gauge_row(gear, "balls or pins" if sizes.pins == sizes.balls else "balls", sizes.balls))
    if sizes.pins and sizes.pins != sizes.balls:
        rows.append(_gauge_row(gear, "pins", sizes.pins))
    thickest, thinnest = sizes.chord
    on_reference = math.isclose(thickest.diameter, gear.pitch_diameter)
    label = "Normal chordal thickness" if on_reference else f"Normal chord at Ø{length(thickest.diameter)}"
    rows.append((label, "s_c", _limits(thickest.thickness, thinnest.thickness)))
    return [*rows, ("Chordal height", "h_c", fine_length(thickest.height))]


def _rack_inspection(rack: GearRack, thickness_tolerance: float) -> list[Row]:
    thickness = math.pi * rack.module / 2 - rack.thinning
    if thickness_tolerance >= thickness / 2:
        raise _too_thin(rack, thickness_tolerance)
    rows: list[Row] = []
    if pin := over_pin(rack, thickness_tolerance, wire_sizes(rack) if in_inches() else ()):
        rows.append((f"From back over pin Ø{_gauge(pin.diameter)}", "M", _limits(pin.greatest, pin.least)))
    return [
        *rows,
        ("Normal thickness on datum line", "s_n", _limits(thickness, thickness - thickness_tolerance)),
        ("Height of tip above datum line", "h_a", fine_length(rack.tip_y)),
    ]


def _mate(mate: Mate) -> list[Row]:
    tolerance = mate.center_distance_tolerance
    distance = filled(within(tolerance, -tolerance), mate.center_distance)
    return [
        "Mating gear",
        ("Name", "", mate.name),
        ("Drawing number", "", mate.number),
        ("Number of teeth", "z", str(mate.teeth)),
        ("Centre distance", "a", distance),
        ("Normal backlash at nominal a", "j_n", _limits(*mate.backlash)),
    ]


def _table(title: str, sizes: list[Row], inspection: list[Row], needs: Requirements) -> list[Mark]:
    upper = -needs.shape.thinning
    allowances = f"{deviation(upper, 3)} / {deviation(upper - needs.thickness_tolerance, 3)}"
    rows = [
        title,
        *sizes,
        *_accuracy(needs),
        "Inspection, max / min",
        ("Thickness allowances", "E_sn", allowances),
    ]
    rows += [*inspection, *(_mate(needs.mate) if needs.mate else [])]
    if in_inches():
        rows = [row if isinstance(row, str) else (_US_TERMS.get(row[0], row[0]), *row[1:]) for row in rows]
    return table(_COLUMNS, rows)


def gear_table(
    gear: Gear, needs: Requirements, sizes: Inspection, flipped: bool, title: str = "Gear data"
) -> list[Mark]:
    return _table(
        title,
        _basics(gear, flipped) + _gear_sizes(gear, needs.thickness_tolerance),
        _gear_inspection(gear, sizes),
        needs,
    )


def rack_table(rack: GearRack, needs: Requirements) -> list[Mark]:
    sizes = [
        ("Transverse pitch", "p_t", fine_length(rack.pitch, 4)),
        ("Tooth depth", "h", fine_length(rack.tip_y - rack.root_y)),
    ]
    return _table(
        "Rack data", [*_basics(rack, False), *sizes], _rack_inspection(rack, needs.thickness_tolerance), needs
    )
