"""What the reducer commands print. The verdict comes last, where the eye rests in a terminal."""

from collections.abc import Iterator

from gearcad.reducer.design import Comparison, Design
from gearcad.report.summary import design as tables
from gearcad.report.summary import machine, rating, search
from gearcad.report.summary.extras import cost_table, flywheel_tables
from gearcad.report.summary.parts import formula_table, hand, mass_table
from gearcad.report.summary.table import Table, both, figure, joined, sentence, side_by_side, size

Screen = Iterator[Table | str]


def _opening(design: Design) -> Screen:
    yield tables.title(design) + "\n" + tables.duty(design)
    yield tables.gears_of(design)
    yield tables.stage_table(design)


def _closing(design: Design, notes: list[str]) -> Screen:
    yield "\n".join(f"Note: {each}" for each in dict.fromkeys(notes))
    yield "\n".join(f"Warning: {each}" for each in tables.warnings(design))
    verdict = ("Passes. " if design.passed else "FAILS. ") + tables.verdict(design)
    yield joined("\n", [verdict, *design.failures, tables.not_rated(design)])


def _safety(design: Design) -> Screen:
    for name, mesh in tables.ratings_of(design).items():
        yield rating.safety_table(mesh, name)
        yield rating.further_table(mesh, name)


def _around_the_gears(design: Design) -> Screen:
    yield machine.bearing_table(design)
    yield machine.shaft_strength_table(design)
    yield machine.oil_table(design)


def sized(design: Design, weighed: bool = False) -> Screen:
    yield from _opening(design)
    yield from _safety(design)
    yield from _around_the_gears(design)
    yield tables.binding_table(design)
    yield from flywheel_tables(design)
    if design.cost:
        yield cost_table(design.cost, design.spec.cost.tolerance)
    yield tables.layout_table(design)
    if design.search:
        yield search.descent_table(design.search)
        yield search.hit_rate(design.search)
        yield search.best_table(design.search)
        yield search.proof(design.search)
    if weighed:
        yield mass_table(tables.masses_of(design), design.spec.reducer.units)
        yield machine.bearing_mass_table(design)
        yield formula_table(tables.masses_of(design), design.spec.reducer.units)
    yield from _closing(design, list(design.notes))


def rated(design: Design) -> Screen:
    stages = tables.stage_names(design)
    yield from _opening(design)
    yield rating.material_table(design.stages[0].rating, *design.stages[0].ratings)
    for name, mesh in tables.ratings_of(design).items():
        yield rating.factor_table(mesh, name)
        yield rating.spectrum_table(mesh, name)
    yield side_by_side(
        "Mesh quality" + " of sun and planet" * design.spec.planetary,
        {name: rating.mesh_figures(stage.mesh) for name, stage in stages.items()},
    )
    yield from flywheel_tables(design)
    yield from _safety(design)
    yield from _around_the_gears(design)
    assumptions = [each for mesh in tables.ratings_of(design).values() for each in mesh.assumptions]
    yield from _closing(design, [*design.notes, *assumptions])


def _stage_column(design: Design, index: int) -> dict[str, str]:
    stage = design.stages[index]
    gears = stage.pinion, stage.wheel
    return {
        "Centre distance, mm": size(stage.center_distance),
        "Normal module, mm": size(stage.pinion.module),
        "Teeth": f"{stage.pinion.teeth} / {stage.wheel.teeth}",
        "Helix angle of the pinion": hand(stage.pinion.helix_angle),
        "Profile shift": both([gear.shift for gear in gears], size),
        "Face width, mm": both([gear.width for gear in gears], size),
        "Transverse contact ratio": f"{stage.contact_ratio:.3f}",
        "Contact stress, MPa": both(stage.rating.contact_stress, figure),
        "Root stress, MPa": both(stage.rating.bending_stress, figure),
        "Safety against pitting": both(stage.rating.contact_safety, figure),
        "Safety of the root": both(stage.rating.bending_safety, figure),
        **rating.mesh_figures(stage.mesh),
        **(
            {"Loaded transmission error, µm": figure(stage.contact.transmission_error, 2)}
            if stage.contact
            else {}
        ),
    }


def _whole_column(design: Design) -> dict[str, str]:
    return {
        "Ratio": size(design.ratio),
        "Mass of the gears, kg": figure(sum(part.mass.exact for part in design.parts)),
        "Estimated mass, kg": figure(design.criteria.mass),
        "Estimated length, mm": figure(design.criteria.length),
        "Verdict": "passes" if design.passed else "FAILS",
    }


def compared(comparison: Comparison) -> Screen:
    sides = {"Involute": comparison.involute, "Hyperbolic": comparison.hyperbolic}
    designs = {rack: design for rack, design in sides.items() if design}
    either = next(iter(designs.values()))
    yield tables.duty(either)
    for index, name in enumerate(tables.stage_names(either)):
        columns = {rack: _stage_column(design, index) if design else {} for rack, design in sides.items()}
        yield side_by_side(name or "Stage", columns, "Two figures are for pinion / wheel.")
    yield side_by_side("Reducer", {rack: _whole_column(each) if each else {} for rack, each in sides.items()})
    yield "\n".join(f"{rack} teeth. {design.stages[0].rating.label}." for rack, design in designs.items())
    yield "\n".join(
        f"Warning ({rack.lower()}): {each}"
        for rack, design in designs.items()
        for each in tables.warnings(design)
    )
    yield "\n".join(f"{sentence(rack)} teeth: {refusal}" for rack, refusal in comparison.refusals.items())
    yield "\n".join(comparison.findings)
