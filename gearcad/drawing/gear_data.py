"""The data table of a gear or toothed rack (after ISO 1340 and ISO 1341)."""

import math

from gearcad.drawing.drafting.lettering import number, sexagesimal, signed, tolerance
from gearcad.drawing.drafting.marks import Mark
from gearcad.drawing.drafting.tables import Column, Row, table
from gearcad.drawing.rack_pin import over_pin
from gearcad.drawing.requirements import Mate, Requirements
from gearcad.errors import InputError
from gearcad.geometry.gear import Gear
from gearcad.geometry.inspection import Inspection, OverBalls, inspect
from gearcad.geometry.racks import InvoluteRack, Rack
from gearcad.geometry.toothed import Toothed
from gearcad.geometry.toothed_rack import GearRack

_COLUMNS = Column(58), Column(11, 0.5), Column(41, 0.5)
_ISO_53 = {(1.25, 0.38): "A", (1.25, 0.3): "B", (1.25, 0.25): "C", (1.4, 0.39): "D"}
"""By dedendum and tip radius."""


def _limits(first: float, second: float) -> str:
    return f"{max(first, second):.3f} / {min(first, second):.3f}"


def _basic_rack(rack: Rack) -> list[Row]:
    sizes = [("Addendum coefficient", "ha*", rack.addendum), ("Dedendum coefficient", "hf*", rack.dedendum)]
    name = f"{rack.kind}, see cutter"
    if isinstance(rack, InvoluteRack):
        letter = (
            _ISO_53.get((rack.dedendum, rack.tip_radius))
            if (rack.pressure_angle, rack.addendum) == (20, 1)
            else None
        )
        name = f"ISO 53 {letter}" if letter else "involute"
        sizes = [] if letter else [*sizes, ("Cutter tip radius coefficient", "ρ*", rack.tip_radius)]
    rows: list[Row] = [
        ("Basic rack", "", name),
        ("Normal pressure angle", "αn", number(rack.pressure_angle, 4) + "°"),
    ]
    return rows + [(label, symbol, number(value, 4)) for label, symbol, value in sizes]


def _basics(shape: Toothed, flipped: bool) -> list[Row]:
    rows: list[Row] = [
        ("Normal module", "mn", number(shape.module, 5)),
        ("Number of teeth", "z", str(shape.teeth)),
    ]
    inch = shape.diametral_pitch
    if math.isclose(inch, round(inch)) and not math.isclose(shape.module, round(shape.module, 2)):
        rows.insert(1, ("Normal diametral pitch, 1/in", "Pnd", number(inch)))
    rows += _basic_rack(shape.rack)
    if not shape.helix_angle:
        return [*rows, ("Helix angle", "β", "0°")]
    hands = (
        ("right", "left") if (shape.helix_angle > 0) != (flipped and shape.herringbone) else ("left", "right")
    )
    order = "upper, lower helix" if isinstance(shape, GearRack) else "left, right helix"
    hand = (
        (f"Hand of {order}", "", ", ".join(hands)) if shape.herringbone else ("Hand of helix", "", hands[0])
    )
    return [*rows, ("Helix angle", "β", sexagesimal(shape.helix_angle)), hand]


def _gear_sizes(gear: Gear) -> list[Row]:
    rows: list[Row] = [("Profile shift coefficient", "x", signed(gear.shift))]
    sizes = [
        ("Reference diameter", "d", gear.pitch_diameter),
        ("Base diameter", "db", gear.base_diameter if isinstance(gear.rack, InvoluteRack) else 0),
        ("Root diameter", "df", gear.root_diameter),
        (
            "Root form diameter",
            "dFf",
            2 * gear.outline.form_radius if isinstance(gear.rack, InvoluteRack) else 0,
        ),
        ("Tooth depth", "h", gear.tooth_depth),
        ("Lead", "pz", math.pi * gear.pitch_diameter / abs(math.tan(gear.helix)) if gear.helix_angle else 0),
    ]
    return rows + [(label, symbol, f"{value:.3f}") for label, symbol, value in sizes if value]


def _accuracy(needs: Requirements) -> list[Row]:
    flank = needs.flank
    limits = [
        ("Single pitch", "fpT", flank.single_pitch),
        ("Total cumulative pitch", "FpT", flank.total_pitch),
        ("Total profile", "FαT", flank.profile_total),
        ("Total helix", "FβT", flank.helix_total),
        ("Runout", "FrT", flank.runout),
    ]
    rows: list[Row] = ["Accuracy", ("Flank class, ISO 1328-1:2013", "A", str(needs.grade))]
    return rows + [(label, symbol, number(value / 1000, 4)) for label, symbol, value in limits]


def inspected(gear: Gear, thickness_tolerance: float) -> Inspection:
    try:
        return inspect(gear, thickness_tolerance)
    except InputError as error:
        raise InputError(
            f"thickness_tolerance is {thickness_tolerance:g} mm, but teeth of module {gear.module:g} that are so "
            "much thinner cannot be cut. Reduce it."
        ) from error


def _gauge_row(gear: Gear, gauges: str, sizes: tuple[OverBalls, OverBalls]) -> Row:
    label = f"{'Between' if gear.internal else 'Over'} {gauges} Ø{number(sizes[0].diameter)}"
    return label, "Md", _limits(sizes[0].size, sizes[1].size)


def _gear_inspection(gear: Gear, sizes: Inspection) -> list[Row]:
    rows: list[Row] = []
    if sizes.span:
        upper, lower = sizes.span
        value = _limits(upper.size, lower.size) if sizes.span_fits_face else "face too narrow"
        rows.append((f"Span over {upper.teeth} {'teeth' if upper.teeth > 1 else 'tooth'}", "Wk", value))
    if sizes.balls:
        rows.append(_gauge_row(gear, "balls or pins" if sizes.pins == sizes.balls else "balls", sizes.balls))
    if sizes.pins and sizes.pins != sizes.balls:
        rows.append(_gauge_row(gear, "pins", sizes.pins))
    thickest, thinnest = sizes.chord
    place = (
        "" if math.isclose(thickest.diameter, gear.pitch_diameter) else f" at Ø{number(thickest.diameter)}"
    )
    rows.append(
        (
            ("Normal chord" if place else "Normal chordal thickness") + place,
            "sc",
            _limits(thickest.thickness, thinnest.thickness),
        )
    )
    return [*rows, ("Chordal height", "hc", f"{thickest.height:.3f}")]


def _rack_inspection(rack: GearRack, by: float) -> list[Row]:
    thickness, (pin, *sizes) = math.pi * rack.module / 2 - rack.thinning, over_pin(rack, by)
    return [
        (f"From back over pin Ø{number(pin)}", "M", _limits(*sizes)),
        ("Normal thickness on datum line", "sn", _limits(thickness, thickness - by)),
        ("Height of tip above datum line", "ha", f"{rack.tip_y:.3f}"),
    ]


def _mate(mate: Mate) -> list[Row]:
    distance = f"{number(mate.center_distance)} {tolerance(mate.center_distance_tolerance, -mate.center_distance_tolerance)}"
    return [
        "Mating gear",
        (f"Name, drawing {mate.number}", "", mate.name),
        ("Number of teeth", "z", str(mate.teeth)),
        ("Centre distance", "a", distance),
        ("Normal backlash at nominal a", "jn", _limits(*mate.backlash)),
    ]


def _table(title: str, sizes: list[Row], inspection: list[Row], needs: Requirements) -> list[Mark]:
    upper = -needs.shape.thinning
    allowances = f"{signed(upper, 3)} / {signed(upper - needs.thickness_tolerance, 3)}"
    rows = [
        title,
        *sizes,
        *_accuracy(needs),
        "Inspection, max / min",
        ("Thickness allowances", "Esn", allowances),
    ]
    return table(_COLUMNS, [*rows, *inspection, *(_mate(needs.mate) if needs.mate else [])])


def gear_table(gear: Gear, needs: Requirements, sizes: Inspection, flipped: bool) -> list[Mark]:
    return _table(
        "Gear data", _basics(gear, flipped) + _gear_sizes(gear), _gear_inspection(gear, sizes), needs
    )


def rack_table(rack: GearRack, needs: Requirements) -> list[Mark]:
    sizes = [
        ("Transverse pitch", "pt", f"{rack.pitch:.4f}"),
        ("Tooth depth", "h", f"{rack.tip_y - rack.root_y:.3f}"),
    ]
    return _table(
        "Rack data", [*_basics(rack, False), *sizes], _rack_inspection(rack, needs.thickness_tolerance), needs
    )
