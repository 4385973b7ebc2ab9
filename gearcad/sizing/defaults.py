"""The keys that a spec left out, with the values that were used for them."""

from pydantic import JsonValue

from gearcad.model import Model
from gearcad.reducer.criteria import COSTS
from gearcad.reducer.problem import Problem
from gearcad.reducer.shaft_line import USUAL_SAFETY
from gearcad.sizing.goal import Goal
from gearcad.spec.planetary import GEARS
from gearcad.spec.process import usual_settings
from gearcad.spec.spec import Spec

_OF_SAMPLING = ("search.samples", "search.seed", "search.least_hit_rate")


def _tables(problem: Problem) -> list[str]:
    """The names of the spec's tables that affected this design."""
    search, tables = problem.spec.search, ["duty", "reducer", "conditions", "shafts"]
    if not problem.given:
        tables += ["search", "limits"]
        tables += ["importance"] * (search.objective == "balanced")
        tables += ["cost"] * bool(COSTS.intersection(Goal.of(search).names))
    return tables


def defaults_used(problem: Problem, typed: Spec) -> dict[str, JsonValue]:
    """`typed` is the problem's spec before it was `completed`."""
    spec, rater = problem.spec, problem.rater
    used: dict[str, JsonValue] = {}
    for name in _tables(problem):
        table: Model = getattr(spec, name)
        for key, value in table.to_dict().items():
            if key not in table.model_fields_set and value is not None and value != []:
                used[f"{name}.{key}"] = value
    if spec.search.method == "exact":
        used = {key: value for key, value in used.items() if key not in _OF_SAMPLING}
    gears = (
        zip(GEARS, problem.set_materials, strict=True)
        if spec.planetary
        else zip(("pinion", "wheel"), rater.materials, strict=True)
    )
    for name, material in gears:
        given = getattr(spec, name).over(spec.material)
        grading = "agma_grade" if rater.method == "agma2101" else "quality"
        for key in ("name", "treatment", *(() if material.plastic else ("hardness", grading))):
            if getattr(given, key) is None:
                used[f"{name}.{key}"] = getattr(material, key)
    for key in ("contact", "bending", "contact_overload", "bending_overload"):
        if getattr(spec.safety, key) is None:
            used[f"safety.{key}"] = getattr(rater.least, key)
    if spec.factors.K_A is None:
        used["factors.K_A"] = 1.0
    if spec.shafts.shear is None:
        used["shafts.shear"] = [rules.shear for rules in problem.shafts]
    if spec.shafts.tilt is None and problem.tilting:
        used["shafts.tilt"] = [problem.permitted_tilt for _ in problem.tilting]
    if spec.shafts.safety is None:
        used["shafts.safety"] = USUAL_SAFETY
    if spec.bearings.life is None:
        used["bearings.life"] = spec.duty.life
    for name, keys in usual_settings(typed).items():
        used |= {f"{name}.{key}": getattr(spec, name).to_dict()[key] for key in keys}
    return used
