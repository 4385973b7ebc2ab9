"""A design's verdict, stages, limits and parts."""

from collections.abc import Iterator

from gearcad.geometry.carrier import Carrier
from gearcad.geometry.gear import Gear
from gearcad.geometry.mass import Masses
from gearcad.geometry.shaft import Key, Shaft
from gearcad.rating import StageRating
from gearcad.reducer.design import Design, DesignedStage
from gearcad.report.summary.machine import check_figures, hours
from gearcad.report.summary.parts import gear_table
from gearcad.report.summary.rating import governing, safety_figure
from gearcad.report.summary.table import (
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

_STAGE_COUNTS = ("Single", "Two", "Three")
_TOOTH_STRENGTHS = ("pitting", "root", "flank_overload", "root_overload")
"""The kinds of check that a stage's rating makes."""


def title(design: Design) -> str:
    gear = design.stages[0].pinion
    kinds = dict.fromkeys("helical" if stage.pinion.helix_angle else "spur" for stage in design.stages)
    teeth = " and ".join(kinds) if gear.rack.kind == "involute" else gear.rack.kind
    count = len(design.stages)
    layout = f" {design.spec.reducer.layout}" if count > 1 or design.spec.planetary else ""
    machine = "increaser" if design.spec.duty.increaser else "reducer"
    return f"{_STAGE_COUNTS[count - 1]}-stage{layout} {teeth} {machine}, ratio {size(design.ratio, 3)}"


def duty(design: Design) -> str:
    given = design.spec.duty
    torque = short(float(given.input_load.greatest_torque), 5)
    if given.spectrum:
        return (
            f"A spectrum of {len(given.spectrum)} loads up to " + torque + f" N·m, for {size(given.life)} h"
        )
    return torque + f" N·m at {size(given.speed)} 1/min, for {size(given.life)} h"


def stage_names(design: Design) -> dict[str, DesignedStage]:
    """Each stage by its heading, which a lone stage does without."""
    if len(design.stages) == 1:
        return {"": design.stages[0]}
    return {f"Stage {number}": stage for number, stage in enumerate(design.stages, start=1)}


def ratings_of(design: Design) -> dict[str, StageRating]:
    """Each mesh's, by its heading."""
    found: dict[str, StageRating] = {}
    for name, stage in stage_names(design).items():
        if stage.ratings:
            for mesh, rating in zip(("sun's mesh", "ring's mesh"), stage.ratings, strict=True):
                found[f"{name}, {mesh}" if name else sentence(mesh)] = rating
        else:
            found[name] = stage.rating
    return found


def verdict(design: Design) -> str:
    """What follows "Passes" or "Fails"."""
    check = design.governing
    for name, stage in stage_names(design).items():
        if check.kind in _TOOTH_STRENGTHS and check.part in stage.parts:
            tooth = min(map(governing, stage.ratings or [stage.rating]), key=lambda each: each.margin)
            place = f" in {name.lower()}" if name else ""
            return (
                f"The governing failure is {tooth.name}{place}: its safety factor is "
                f"{safety_figure(tooth)}, and {tooth.least:.9g} is required. ({stage.rating.label}.)"
            )
    value, limit = check_figures(check)
    quantity, _, unit = check.name.partition(", in ")
    if unit:
        value, limit = value + f" {unit}", limit + f" {unit}"
    demand = "permitted" if check.upper else "required"
    return f"What governs is {quantity}: it is " + value + ", and " + limit + f" is {demand}."


def not_rated(design: Design) -> str:
    return f"Not rated: {'; '.join(design.not_rated)}."


def warnings(design: Design) -> list[str]:
    of_stages = (
        f"{name}: {each}" if name else each
        for name, rating in ratings_of(design).items()
        for each in rating.warnings
    )
    return list(dict.fromkeys([*design.warnings, *of_stages]))


def _center_distance(stage: DesignedStage) -> str:
    return size(stage.center_distance) + " ± " + size(stage.center_distance_tolerance)


def _planetary_figures(stage: DesignedStage) -> dict[str, str]:
    return {
        "Centre distance, mm": _center_distance(stage),
        "Ratio": size(stage.ratio),
        "Planets": str(stage.planets),
        "Sun torque, N·m": figure(stage.torque),
        "Sun speed, 1/min": figure(stage.speed),
        "Contact ratio, with sun / ring": " / ".join(f"{pair.contact_ratio:.3f}" for pair in stage.pairs),
        "Least normal backlash, mm": joined(" / ", (size(pair.normal_backlash, 3) for pair in stage.pairs)),
        "ISO 1328 class": str(stage.grade),
    }


def stage_figures(stage: DesignedStage) -> dict[str, str]:
    if stage.ring:
        return _planetary_figures(stage)
    return {
        "Centre distance, mm": _center_distance(stage),
        "Ratio": size(stage.ratio),
        "Pinion torque, N·m": figure(stage.torque),
        "Pinion speed, 1/min": figure(stage.speed),
        "Transverse contact ratio": f"{stage.contact_ratio:.3f}",
        "Overlap ratio": size(stage.overlap_ratio, 3),
        "Least normal backlash, mm": size(stage.backlash, 3),
        "ISO 1328 class": str(stage.grade),
        "Mesh efficiency": percent(stage.mesh.efficiency),
        **_under_load(stage),
    }


def _under_load(stage: DesignedStage) -> dict[str, str]:
    figures = {}
    if scuffing := stage.rating.scuffing:
        figures["Scuffing safety, integral / flash"] = (
            f"{scuffing.integral_safety:.2f} / {scuffing.flash_safety:.2f}"
        )
    if stage.contact:
        figures["Loaded transmission error, µm"] = figure(stage.contact.transmission_error, 2)
    return figures


def contact_table(design: Design) -> Table:
    columns = {
        name: {
            "Transmission error, peak to peak, µm": figure(contact.transmission_error, 3),
            "Peak contact stress, MPa": figure(contact.peak_stress),
            "Greatest load across the face, over the mean": f"{contact.K_Hbeta:.2f}",
            "Share of the face that bears": percent(contact.pattern_width, 0),
            "Mesh stiffness, N/(mm·µm)": figure(contact.stiffness, 3),
        }
        for name, stage in stage_names(design).items()
        if (contact := stage.contact)
    }
    note = "Of new flanks: the worst within the helix tolerance, with no load factor. "
    note += "The verdict rests on the rating"
    if design.spec.reducer.rating == "iso6336":
        note += ", whose K_Hbeta counts running in, and so is much lower for through-hardened gears"
    return side_by_side("Loaded contact", columns, note + ".")


def layout_table(design: Design) -> Table:
    rows = [
        [words(name), size(each.center_distance, 0), figure(each.mass, 3)]
        for name, each in (design.layouts or {}).items()
    ]
    note = "First estimates. A layout with more parts is taken only if it is clearly better."
    return Table("Layouts that were compared", ["", "Centre distance, mm", "Mass, kg"], rows, note)


def stage_table(design: Design) -> Table:
    columns = {name: stage_figures(stage) for name, stage in stage_names(design).items()}
    return side_by_side("Stages" if len(columns) > 1 else "Stage", columns)


def gears_of(design: Design) -> Table:
    gears = (gear for stage in design.stages for gear in stage.gears)
    table = gear_table({part.name: gear for part, gear in zip(design.parts, gears, strict=True)})
    more = [
        ["Body", *(part.form for part in design.parts)],
        ["Material", *(", ".join(filter(None, (part.material, part.hardness))) for part in design.parts)],
        ["Mass, kg", *(figure(part.mass.exact) for part in design.parts)],
    ]
    return table._replace(rows=[*table.rows, *more])


def binding_table(design: Design) -> Table:
    rows = [[sentence(each.name), figure(each.value), short(each.limit)] for each in design.binding]
    return Table("Limits that bind", ["", "Value", "Limit"], rows)


def estimates_table(design: Design) -> Table:
    estimates = design.estimates
    figures = {
        "Length × width × height, mm": joined(
            " × ", (fixed(each, 0) for each in (estimates.length, estimates.width, estimates.height))
        ),
        **{f"{words(name)}, kg": figure(value, 3) for name, value in estimates if name.endswith("_mass")},
        "Whole mass, kg": figure(design.criteria.mass, 3),
    }
    counted = "They allow for a cast housing of the usual proportions, but not for the oil."
    return side_by_side(
        "Estimates", {"": figures}, counted if estimates.housing_mass else "No housing or oil is weighed."
    )


def size_rules_table(design: Design) -> Table:
    rows = [
        ["" if at else part.name, words(rule.name), size(rule.value), sentence(rule.rule)]
        for part in design.parts
        for at, rule in enumerate(part.sizes)
    ]
    return Table("The rule behind each size", ["Part", "Size", "Value, mm", "Rule"], rows)


def _cylinder(diameter: float, length: float) -> str:
    return "⌀" + size(diameter) + " × " + size(length)


def _shaft_rows(design: Design) -> Iterator[list[str]]:
    for part in design.made_parts:
        shape = part.shape.body.shaft if isinstance(part.shape, Gear) else part.shape
        if isinstance(shape, Shaft):
            sizes: str = joined(", ", (_cylinder(step.diameter, step.length) for step in shape.steps))
            sizes = joined(", bore ⌀", (sizes, size(shape.bore))) if shape.bore else sizes
        elif isinstance(shape, Carrier):
            sizes = _cylinder(shape.diameter, shape.length)
        elif isinstance(shape, Key):
            sizes = joined(" × ", map(size, (shape.size.width, shape.size.height, shape.length)))
        else:
            continue
        yield [part.name, sentence(part.form), sizes, part.material]


def shaft_table(design: Design) -> Table:
    return Table(
        "Shafts, keys and spacers", ["Part", "Kind", "Sizes, mm", "Material"], list(_shaft_rows(design))
    )


def masses_of(design: Design) -> dict[str, Masses]:
    return {
        part.name: Masses(mass.formula, mass.exact, mass.solid, mass.stl, mass.difference)
        for part in design.made_parts
        for mass in [part.mass]
    }


def summary_figures(design: Design) -> dict[str, str]:
    """The report's headline: the few figures that tell one design from another."""
    ratings = ratings_of(design).values()
    coaxial = design.spec.reducer.layout == "coaxial"  # Its stages share one centre distance.
    distances = (size(stage.center_distance) for stage in design.stages[: 1 if coaxial else None])
    figures = {
        "Centre distance, mm": joined(", " if design.spec.planetary else " + ", distances),
        "Module, mm": ", ".join(size(stage.pinion.module) for stage in design.stages),
        "Teeth": ", ".join("/".join(str(gear.teeth) for gear in stage.gears) for stage in design.stages),
        "Least safety, pitting": f"{min(min(each.contact_safety) for each in ratings):.2f}",
        "Least safety, root": f"{min(min(each.bending_safety) for each in ratings):.2f}",
    }
    if design.bearings:  # A design of format 1 has none.
        figures["Least bearing life, h"] = hours(min(each.life for each in design.bearings))
        figures["Efficiency"] = percent(design.efficiency, 1)
    return figures | {"Estimated mass, kg": figure(design.criteria.mass, 3)}
