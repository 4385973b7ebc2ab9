"""The machine around the gears: bearings, shafts, oil, and the list of all checks."""

from gearcad.reducer.design import Design
from gearcad.reducer.records import ENDLESS_LIFE, Check
from gearcad.report.summary.table import (
    NONE,
    Table,
    figure,
    fixed,
    joined,
    percent,
    sentence,
    short,
    side_by_side,
    size,
    words,
)


def hours(life: float) -> str:
    return f"{life:,.0f}" if life < ENDLESS_LIFE else f"over {ENDLESS_LIFE:,.0f}"


def check_figures(check: Check) -> tuple[str, str]:
    """The value and the limit."""
    if check.kind == "bearing_life":
        return hours(check.value), hours(check.limit)
    return figure(check.value), short(check.limit) if abs(check.limit) < 1e4 else figure(check.limit)


def bearing_table(design: Design) -> Table:
    rows = [
        [
            f"{1 + len(each.copies)} × {each.name}" if each.copies else each.name,
            each.designation or "special",
            joined(" × ", map(size, (each.bore, each.outer_diameter, each.width))),
            figure(each.rating / 1000, 3),
            figure(each.radial_load),
            figure(each.axial_load),
            hours(each.life),
            figure(each.life_factor, 2),
        ]
        for each in design.bearings
    ]
    header = ["Bearing", "Designation", "d × D × B, mm", "C, kN", "Radial, N", "Axial, N", "L10h, h", "a_ISO"]
    if design.spec.planetary:
        note = "The load is that on each bearing of the most loaded planet."
    else:
        note = (
            "Bearings A are on the side where the fast shaft comes out. "
            "Each life is for the worse direction of rotation."
        )
    note += " The life factor a_ISO is not counted in L10h. Confirm C in your maker's catalogue."
    return Table("Bearings", header, rows, note)


def bearing_mass_table(design: Design) -> Table:
    """Of the planets' bearings, once their solids are written."""
    rows = [
        [
            each.name,
            figure(files.exact_mass, 6),
            figure(files.solid_mass, 6),
            percent(files.solid_mass / files.exact_mass - 1, 4, "+"),
            figure(each.mass, 3),
        ]
        for each in design.bearings
        if (files := each.files) and files.solid_mass
    ]
    header = ["Bearing", "Exact, kg", "STEP, kg", "STEP − exact", "Catalogue, kg"]
    note = (
        "A bearing's model has a schematic inside and no cage, so it does not weigh what the real one does. "
        "The reducer's mass counts the catalogue's, which for a special bearing is an estimate."
    )
    return Table("Mass check of the planets' bearings", header, rows, note)


def shaft_strength_table(design: Design) -> Table:
    """Each shaft at its weakest notch."""
    rows = []
    for line in design.shaft_lines:
        weakest = min(
            line.notches, key=lambda notch: (notch.fatigue_safety or float("inf"), notch.yield_safety)
        )
        safeties = weakest.fatigue_safety, min(notch.yield_safety for notch in line.notches)
        rows.append(
            [
                line.axis,
                figure(line.torque),
                figure(line.speed),
                *(figure(each, 3) for each in safeties),
                weakest.name,
                size(weakest.diameter, 1),
            ]
        )
    fatigued = any(notch.fatigue_safety for line in design.shaft_lines for notch in line.notches)
    weakest_in = "Weakest in fatigue" if fatigued else "Weakest in yield"
    header = ["Shaft", "Torque, N·m", "1/min", "Fatigue", "Yield", weakest_in, "Its ⌀, mm"]
    note = "Safety factors by DIN 743."
    if not fatigued:
        note += " A steady torque with no bending causes no fatigue."
    if (K_A := design.spec.duty.service_factor or design.spec.factors.K_A or 1) > 1:
        note += f" The torques include K_A = {K_A:g}."
    return Table("Safety of the shafts", header, rows, note)


def notch_table(design: Design) -> Table:
    rows = [
        [
            "" if at else line.axis,
            sentence(notch.name),
            size(notch.z, 1),
            size(notch.diameter, 1),
            figure(notch.moment, 3),
            figure(notch.fatigue_safety, 3),
            figure(notch.yield_safety, 3),
        ]
        for line in design.shaft_lines
        for at, notch in enumerate(line.notches)
    ]
    return Table(
        "Every notch", ["Shaft", "Notch", "z, mm", "⌀, mm", "Bending, N·m", "Fatigue", "Yield"], rows
    )


def cooling(design: Design) -> str:
    if not design.oil:
        return NONE
    cooler = "a cooler of " + figure(design.oil.cooler_power, 2) + " kW"
    return {"natural": "natural", "fan": "a fan", "cooler": cooler}[design.oil.cooling]


def oil_table(design: Design) -> Table:
    if not (oil := design.oil):
        return Table("Oil and heat", [], [])
    figures = {
        "Oil": f"ISO VG {size(oil.grade)}, {oil.lubrication}",
        "Volume, l": figure(oil.volume, 2),
        **{f"Loss in {words(place).lower()}, kW": figure(loss, 3) for place, loss in oil.losses.items()},
        "Efficiency": percent(design.efficiency, 1),
        "Cooling": cooling(design),
        "Sump temperature, °C": fixed(oil.temperature, 0),
    }
    return side_by_side("Oil and heat", {"": figures})


def check_table(design: Design) -> Table:
    governing = design.governing
    rows = [
        [
            sentence(check.name),
            check_figures(check)[0],
            ("≤ " if check.upper else "≥ ") + check_figures(check)[1],
            ("passes" if check.passed else "FAILS") + ", governs" * (check is governing),
        ]
        for check in design.checks
    ]
    return Table("Every check", ["", "Value", "Limit", ""], rows)
