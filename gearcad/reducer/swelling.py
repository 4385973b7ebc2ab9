"""How much plastic gears grow towards each other in a metal frame, by heat and moisture. House values."""

from gearcad.geometry.arrays import Real
from gearcad.reducer.planetary.rows import PlanetarySets
from gearcad.reducer.problem import Problem
from gearcad.reducer.rows import Candidates

_EXPANSION = 0.9e-4
"""The plastic's thermal expansion less that of a steel frame, per kelvin."""
_MEASURED_AT, _WARMING = 20.0, 30.0
"""The gears are measured at 20 °C, and their bodies run this much warmer than their surroundings."""
_MOISTURE_NYLON, _MOISTURE_OTHERS = 0.0025, 0.0005
"""The relative growth in length as the plastic takes up water."""


def growth(problem: Problem, rows: Candidates | PlanetarySets) -> Real:
    """Of both pitch radii together, in mm; 0 for metal gears."""
    materials, conditions = problem.rater.materials, problem.spec.conditions
    if not problem.rater.has_plastic:
        return 0.0
    warm = conditions.oil_temperature or conditions.ambient_temperature + _WARMING
    heat = _EXPANSION * max(warm - _MEASURED_AT, 0)
    pinion, wheel = (
        each.plastic * (heat + (_MOISTURE_NYLON if each.name.startswith("PA") else _MOISTURE_OTHERS))
        for each in materials
    )
    return rows.distance * (pinion + rows.ratio * wheel) / (1 + rows.ratio)
