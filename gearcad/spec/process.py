"""How the gears are made, and what that sets of a spec. Whatever the spec gives stays as it is."""

import math
from typing import Any, NamedTuple

from gearcad.elements.keys import pressure_for_peaks
from gearcad.elements.oil import FASTEST_DIP, oil_grade
from gearcad.errors import InputError
from gearcad.geometry.racks import InvoluteRack
from gearcad.model import Model
from gearcad.rating import Material
from gearcad.spec.shafts import plastic_hubs
from gearcad.spec.spec import Spec

Tables = dict[str, dict[str, Any]]

_HELICAL = (8.0, 20.0)
"""Less is not worth the thrust, and more needs heavy bearings."""
_MODIFIED_BY_EXPERIENCE = 1.07
"""f_ZCa. ISO 6336-2 keeps its 1.0 for flanks that a full 3D analysis has shaped."""
_ROOM_FOR_COPRIME = 0.005
"""A tighter tolerance of the ratio may leave only teeth with a common factor."""
_SHIFT_SUMS = (0.0, 0.3, 0.6, 0.9)
_NARROWEST_SOFT = 0.3
"""Of the centre distance, as in the textbooks."""
_FEWEST_PAIRS, _MOST_PINION_TEETH = 6, 150
_FAST_PINION = 45
"""The most teeth. Above the speed at which gears can dip, finer teeth run quieter and scuff less."""


class _Process(NamedTuple):
    materials: tuple[dict[str, str], dict[str, str]]
    pinion_teeth: tuple[int, int]
    """More would be lighter, but leave the roots no stronger than the flanks: a tooth should pit,
    not break."""
    key_pressure: float
    """In MPa, for hubs and keys of alloy steel."""
    pinion_per_torque: float
    """About a pinion's diameter in mm, over the cube root of its torque in N·m."""


_CARBURIZED = {"name": "18CrNiMo7-6", "hardness": "60 HRC"}
_PROCESSES = {
    "ground": _Process((_CARBURIZED, _CARBURIZED), (17, 30), 250.0, 9.0),
    "hobbed": _Process(
        ({"name": "42CrMo4", "hardness": "340 HB"}, {"name": "42CrMo4", "hardness": "300 HB"}),
        (20, 40),
        200.0,
        14.0,
    ),
}


def _ground(spec: Spec) -> Tables:
    # A helix correction suits one torque, so a load that varies is bridged by crowning alone.
    steady = len(spec.duty.load.levels) == 1 and not spec.flywheel
    return {
        "reducer": {"grade": 6},
        "conditions": {"helix_modification": "correction_and_crowning" if steady else "full_crowning"},
        "factors": {"f_ZCa": _MODIFIED_BY_EXPERIENCE} if spec.reducer.rating == "iso6336" else {},
    }


def _hobbed(spec: Spec) -> Tables:
    """Cut after hardening, shaved, and run in. Soft teeth lose most by their errors, so the grade is fine."""
    tables: Tables = {"reducer": {"grade": 6}, "conditions": {"contact_pattern_verified": True}}
    if not (spec.stage or spec.flywheel or spec.search.width_to_diameter):
        ratio = (spec.duty.reduction or 1.0) ** (1 / spec.reducer.stage_count)
        tables["search"] = {"width_ratio": (min(_NARROWEST_SOFT, round(1.6 / (1 + ratio), 2)), 0.8)}
    return tables


def _moulded(spec: Spec) -> Tables:
    """Unlike plastics wear least on each other. Spur gears leave a plain mould."""
    tables: Tables = {
        "reducer": {"rating": "vdi2736", "grade": 10},
        "conditions": {"lubrication": "grease"},
        "search": {"helix_angle": (0.0, 0.0)} if isinstance(spec.reducer.rack, InvoluteRack) else {},
        "housing": {"cast": False},
    }
    for name, plastic in (("pinion", "PA66"), ("wheel", "POM")):
        if not _names_a_material(getattr(spec, name).over(spec.material)):
            tables[name] = {"name": plastic}
    return tables


def _with_coprime_pairs(teeth: tuple[int, int], ratio: float, tolerance: float) -> tuple[int, int]:
    """Near a whole ratio, only many teeth can have no common factor. The range grows until a few do."""
    found, pinion = 0, teeth[0] - 1
    while (found < _FEWEST_PAIRS or pinion < teeth[1]) and pinion < _MOST_PINION_TEETH:
        pinion += 1
        wheels = range(
            math.ceil(pinion * ratio * (1 - tolerance)), math.floor(pinion * ratio * (1 + tolerance)) + 1
        )
        found += sum(math.gcd(pinion, wheel) == 1 for wheel in wheels if wheel > pinion)
    return teeth[0], pinion


def _pinion_speed(spec: Spec, process: _Process, upstream: float) -> float:
    """About that of a pinion's pitch circle in m/s, after stages of this ratio."""
    load = spec.duty.load
    diameter = process.pinion_per_torque * (float(load.greatest_torque) * upstream) ** (1 / 3)
    return float(math.pi * diameter * load.speed / upstream / 60_000)


def _usual_oil(spec: Spec, process: _Process) -> dict[str, float]:
    """A thinner one than the default, for gears that are fast even in the last stage."""
    upstream = (spec.duty.reduction or 1.0) ** (1 - 1 / spec.reducer.stage_count)
    grade = float(oil_grade(_pinion_speed(spec, process, upstream)))
    return (
        {"viscosity": grade}
        if grade < spec.conditions.viscosity and not spec.conditions.viscosity_100
        else {}
    )


def _teeth(spec: Spec, process: _Process) -> Tables:
    """Left open where the spec's own ranges or sizes might leave no teeth within them."""
    search, involute = spec.search, isinstance(spec.reducer.rack, InvoluteRack)
    exact_ratio = (
        search.ratio_tolerance < _ROOM_FOR_COPRIME or (spec.duty.reduction or 2) < 1 + search.ratio_tolerance
    )
    tables: Tables = {"search": {}, "limits": {"coprime": not exact_ratio}}
    tied = (
        search.teeth
        or search.module
        or search.center_distance
        or any(each.module or each.center_distance for each in spec.stage)
    )
    if not (tied or spec.flywheel or exact_ratio):
        fast = _pinion_speed(spec, process, 1.0) > FASTEST_DIP
        teeth = process.pinion_teeth[0], max(process.pinion_teeth[1], _FAST_PINION * fast)
        if spec.reducer.stage_count == 1 and spec.duty.reduction:
            teeth = _with_coprime_pairs(teeth, spec.duty.reduction, search.ratio_tolerance)
        tables["search"] = {"pinion_teeth": teeth, "module_series": 1}
    if involute and not search.shifts:
        tables["search"]["shift_rule"] = "balanced"
    if involute and spec.reducer.process == "ground" and search.shift_rule != "formula":
        tables["search"]["shift_sums"] = _SHIFT_SUMS
    if not (search.helix_angle or spec.cost.noise or spec.bearings.type == "cylindrical_roller"):
        tables["search"]["helix_angle"], tables["limits"]["overlap_ratio"] = _HELICAL, 1.0
    return tables


def _names_a_material(material: Material) -> bool:
    return bool(
        material.name
        or material.treatment
        or material.hardness
        or material.contact_limit
        or material.bending_limit
    )


def _holds_keys(spec: Spec, own_wheel: dict[str, str], pressure: float) -> bool:
    """DIN 6892's rough rule: at the peak torque, the pressure stays within 0.9 of each yield strength."""
    try:
        wheel, shaft = (
            each.resolved()
            for each in (
                spec.wheel.replace(**own_wheel).over(spec.material),
                Material(name=spec.shafts.material),
            )
        )
    except InputError:
        # The model will name the fault, with its place.
        return False
    return pressure * max(spec.duty.overload, 2) <= 0.9 * min(wheel.yield_strength, shaft.yield_strength)


def _for_planetary(spec: Spec, process: _Process, tables: Tables) -> Tables:
    """Spur teeth, crowned if they are ground. A ring is shaped after hardening: its flanks carry far less."""
    crowned = {"helix_modification": "full_crowning"} if spec.reducer.process == "ground" else {}
    found: Tables = {name: tables[name] for name in ("reducer", "shafts") if name in tables}
    found["conditions"] = tables["conditions"] | crowned
    found["limits"] = {"coprime": tables["limits"]["coprime"]}
    if "pinion_teeth" in tables["search"] and not any(each.teeth for each in spec.sets):
        # At a low ratio the planets are the smaller gears, and the sun needs more teeth for their sake.
        (fewest, most), ratio = process.pinion_teeth, (spec.duty.reduction or 1) ** (1 / len(spec.sets))
        most = max(most, math.ceil((fewest + most) / max(ratio - 2, 0.7)))
        found["search"] = {"pinion_teeth": (fewest, most), "module_series": 1}
    ring = _PROCESSES["hobbed"].materials[spec.reducer.process != "ground"]
    for name, material in (("sun", process.materials[0]), ("planet", process.materials[0]), ("ring", ring)):
        if not _names_a_material(getattr(spec, name).over(spec.material)):
            found[name] = material
    return found


def _of_steel(spec: Spec, kind: str) -> Tables:
    process = _PROCESSES[kind]
    tables = _ground(spec) if kind == "ground" else _hobbed(spec)
    for name, keys in _teeth(spec, process).items():
        tables[name] = tables.get(name, {}) | keys
    tables["conditions"] |= _usual_oil(spec, process)
    for name, material in zip(("pinion", "wheel"), process.materials, strict=True):
        if not _names_a_material(getattr(spec, name).over(spec.material)):
            tables[name] = material
    if _holds_keys(spec, tables.get("wheel", {}), process.key_pressure):
        tables["shafts"] = {"key_pressure": process.key_pressure}
    return _for_planetary(spec, process, tables) if spec.planetary else tables


def process_settings(spec: Spec) -> Tables:
    """By table, the keys that the spec's process sets and that the spec leaves open."""
    if not (kind := spec.reducer.process):
        return {}
    tables = _moulded(spec) if kind == "moulded" else _of_steel(spec, kind)

    def is_open(table: Model, key: str) -> bool:
        return key not in table.model_fields_set or getattr(table, key) is None

    return {
        name: {key: value for key, value in keys.items() if is_open(getattr(spec, name), key)}
        for name, keys in tables.items()
    }


def usual_settings(spec: Spec) -> Tables:
    """`process_settings`, and the stresses in keys and hubs that suit the gears and the peak torque."""
    tables = process_settings(spec)
    shafts = tables.get("shafts", {})
    if tables.get("reducer", {}).get("rating", spec.reducer.rating) == "vdi2736":
        shafts = plastic_hubs(spec.shafts)
    elif shafts:
        # The process has checked its own pressure against the peak torque.
        return tables
    most = pressure_for_peaks(spec.duty.load.peak_ratio(spec.factors.K_A or spec.duty.service_factor))
    usual = shafts.get("key_pressure", spec.shafts.key_pressure)
    if "key_pressure" not in spec.shafts.model_fields_set and most < usual:
        shafts["key_pressure"] = max(math.floor(most), 1)
    return tables | {"shafts": shafts}


def completed(spec: Spec) -> Spec:
    """With what its process, rating and duty set of the other tables. Doing it again changes nothing."""
    tables = usual_settings(spec)
    if spec.duty.service_factor and not spec.factors.K_A:
        tables["factors"] = tables.get("factors", {}) | {"K_A": spec.duty.service_factor}
    changes = {name: getattr(spec, name).replace(**keys) for name, keys in tables.items() if keys}
    reducer, conditions = changes.get("reducer", spec.reducer), changes.get("conditions", spec.conditions)
    if reducer.rating == "vdi2736" and conditions.lubrication not in ("dip", "spray"):
        # The cast housing is an oil sump.
        changes["housing"] = spec.housing.replace(cast=False)
    return spec.replace(**changes) if changes else spec
