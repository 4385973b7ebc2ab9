"""The results of the cost model and of the flywheel."""

from gearcad.reducer.design import Design
from gearcad.reducer.results import CostResult, FlywheelResult, SeparateFlywheel
from gearcad.report.summary.table import Table, figure, fixed, side_by_side, size


def cost_table(cost: CostResult, tolerance: float) -> Table:
    within = "within" if cost.within_tolerance else "beyond"
    figures = {
        "Production cost, Q_B": figure(cost.production_cost),
        "Prototype cost, Q_P": figure(cost.prototype_cost),
        "Operating cost, Q_E": figure(cost.operating_cost),
        "Economic indicator, Q_e": figure(cost.economic_indicator),
        "Reliability cost, Q_H": figure(cost.reliability_cost),
        "Imbalance of Q_e and Q_H": figure(cost.imbalance, 3),
        "Trouble-free life, h": size(cost.trouble_free_life, 0),
        "Required life, h": size(cost.required_life, 0),
        "Mean life, h": figure(cost.mean_life),
    }
    note = (
        f"In cost units. The imbalance is {within} its tolerance of {size(tolerance)}. "
        "The mean life is an index of the model, not a service life."
    )
    return side_by_side("Reliability cost", {"": figures}, note)


def _flywheel_table(flywheel: FlywheelResult, permitted: float | None) -> Table:
    figures = {
        "Mean torque, N·m": figure(flywheel.mean_torque),
        "Peak torque on the teeth, N·m": figure(flywheel.peak_mesh_torque),
        "Energy swing, J": figure(flywheel.energy_swing),
        "Inertia needed, kg·m²": figure(flywheel.required_inertia),
        "Inertia of the gears, kg·m²": figure(flywheel.inertia),
        "Unevenness permitted": size(permitted),
        "Unevenness, by integrating the motion": figure(flywheel.unevenness, 3),
        "Pinion diameter by the disc formula, mm": figure(flywheel.paper_pinion_diameter),
    }
    return side_by_side(
        "Gears as the flywheel", {"": figures}, "Torques and inertias are at the output shaft."
    )


def _alternatives_table(own_mass: float, separate: SeparateFlywheel) -> Table:
    masses = {
        "These gears": (own_mass, 0.0),
        "Flywheel on the output shaft": (separate.reducer_mass, separate.mass_on_output),
        "Flywheel on the input shaft": (separate.reducer_mass, separate.mass_on_input),
    }
    rows = [[label, *(size(each, 1) for each in (*pair, sum(pair)))] for label, pair in masses.items()]
    lightest = min(masses, key=lambda label: sum(masses[label]))
    note = (
        f"The lightest is: {lightest.lower()}. A separate flywheel is "
        + fixed(separate.diameter, 0)
        + " mm across, beside gears sized for strength. Reducers' masses are estimates."
    )
    return Table("Beside a separate flywheel, kg", ["", "Reducer", "Flywheel", "Both"], rows, note)


def flywheel_tables(design: Design) -> list[Table]:
    flywheel, asked = design.flywheel, design.spec.flywheel
    if not flywheel:
        return []
    table = _flywheel_table(flywheel, asked.unevenness if asked else None)
    return [
        table,
        *([_alternatives_table(design.criteria.mass, flywheel.separate)] if flywheel.separate else []),
    ]
