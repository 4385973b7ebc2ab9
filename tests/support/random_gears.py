"""Seeded random gears of every kind, as the keyword arguments that a user would type. Some are impossible."""

import numpy as np

from gearcad import Gear, GearcadError


def _log_uniform(rng, low, high):
    return float(np.exp(rng.uniform(np.log(low), np.log(high))))


def _maybe(rng, chance, low, high, otherwise=0.0):
    return round(float(rng.uniform(low, high)), 4) if rng.random() < chance else otherwise


def random_teeth(rng, most_teeth=1000, fewest_teeth=None):
    """The teeth alone: size, rack, helix, shift and thinning."""
    module = round(_log_uniform(rng, 0.1, 50), 3)
    internal = rng.random() < 0.15
    if not internal and rng.random() < 0.3:
        rack = {"kind": "hyperbolic", "pressure_angle": _maybe(rng, 0.5, 17.6, 31, 20)}
    else:
        rack = {"pressure_angle": _maybe(rng, 0.5, 14, 28, 20), "dedendum": _maybe(rng, 0.3, 1.1, 1.4, 1.25)}
        if rng.random() < 0.3:
            rack["tip_radius"] = _maybe(rng, 0.6, 0, 0.25)
    fewest = fewest_teeth or (min(30, most_teeth) if internal else 5)
    most = most_teeth if rng.random() < 0.1 or fewest_teeth else min(most_teeth, 120)
    return {
        "module": module,
        "teeth": round(_log_uniform(rng, fewest, most)),
        "width": round(module * _log_uniform(rng, 2, 30), 3),
        "helix_angle": _maybe(rng, 0.6, -45, 45),
        "shift": _maybe(rng, 0.6, -0.5, 0.7),
        "thinning": module * _maybe(rng, 0.5, 0, 0.08),
        "rack": rack | {"addendum": _maybe(rng, 0.3, 0.7, 1.1, 1)},
        "internal": internal,
    }


def _random_finish(rng, teeth):
    module, herringbone = teeth["module"], bool(teeth["helix_angle"]) and rng.random() < 0.3
    return {
        "herringbone": herringbone,
        "gap": teeth["width"] * _maybe(rng, 0.5 * herringbone, 0.05, 0.3),
        "end_chamfer": module * _maybe(rng, 0.3, 0.05, 0.8),
        "tip_chamfer": module * _maybe(rng, 0.2, 0.02, 0.15),
        "tip_relief": module * _maybe(rng, 0.2, 0.002, 0.03),
        "crowning": module * _maybe(rng, 0.2, 0.002, 0.03),
    }


def _random_shaft(rng, root, width):
    diameter = root * rng.uniform(0.4, 0.95)
    end = {"diameter": 0.8 * diameter, "length": 2 * diameter, "role": "coupling"}
    if 6 < end["diameter"] < 500:
        end["key_length"] = 1.2 * diameter
    steps = [end, {"diameter": diameter, "length": width + 2 * diameter}]
    return {"steps": steps, "start": -3 * diameter, "chamfer": diameter * _maybe(rng, 0.5, 0.01, 0.08)}


def _random_bore(rng, diameter):
    shape = str(rng.choice(["round", "round", "round", "d", "hex"]))
    keyed = shape == "round" and 6 < diameter < 500 and rng.random() < 0.7
    return {"bore": diameter, "bore_shape": shape, "key_slot": bool(keyed)}


def _random_wheel(rng, root, width):
    bore = root * rng.uniform(0.12, 0.3)
    body = _random_bore(rng, bore)
    if rng.random() < 0.25:
        return body
    hub, length = bore * rng.uniform(1.5, 1.9), width * rng.uniform(1.2, 2.2)
    side = str(rng.choice(["both", "top", "bottom"]))
    body |= {"hub_diameter": hub, "hub_length": length, "hub_side": side}
    body["chamfer"] = min(width, bore) * _maybe(rng, 0.5, 0.005, 0.03)
    body["set_screw"] = min(bore, (length - width) / 2) * _maybe(rng, 0.3, 0.2, 0.6)
    rim = root * rng.uniform(0.72, 0.85)
    if rng.random() < 0.7:
        fillet = min(width, (rim - hub) / 2) * _maybe(rng, 0.7, 0.03, 0.15)
        body |= {"rim_diameter": rim, "web_thickness": width * rng.uniform(0.2, 0.5), "fillet": fillet}
    opening = rng.random()
    if opening < 0.3:
        body |= {"holes": int(rng.integers(1, 9)), "hole_diameter": (rim - hub) * rng.uniform(0.1, 0.3)}
    elif opening < 0.6:
        spokes = {"spokes": int(rng.integers(3, 8)), "spoke_width": hub * rng.uniform(0.15, 0.4)}
        body |= spokes | {"rim_diameter": rim}
    return body


def random_gear(rng, most_teeth=1000, fewest_teeth=None):
    """Teeth, finish and body."""
    teeth = random_teeth(rng, most_teeth, fewest_teeth)
    module, width = teeth["module"], teeth["width"]
    pitch = module * teeth["teeth"] / np.cos(np.radians(teeth["helix_angle"]))
    root, form = float(pitch + module * (2 * teeth["shift"] - 3.9)), rng.random()
    if form < 0.15 or root < module:
        body = {}
    elif teeth["internal"]:
        holes = {"holes": 6, "hole_diameter": 2 * module} if form < 0.5 else {}
        body = {
            "outer_diameter": float(pitch + 16 * module),
            "chamfer": module * _maybe(rng, 0.5, 0.1, 0.5),
        } | holes
    else:
        body = {"shaft": _random_shaft(rng, root, width)} if form < 0.3 else _random_wheel(rng, root, width)
    return teeth | _random_finish(rng, teeth) | {"body": body}


def _small_external(rng):
    """The keywords of teeth and finish, and their root diameter."""
    teeth = random_teeth(rng, most_teeth=30) | {"internal": False}
    pitch = teeth["module"] * teeth["teeth"] / np.cos(np.radians(teeth["helix_angle"]))
    root = float(pitch + 2 * teeth["module"] * (teeth["shift"] - teeth["rack"].get("dedendum", 1.25)))
    return teeth | _random_finish(rng, teeth), root


def random_motor_pinion(rng):
    """The hub reaches into the teeth or beyond them."""
    fields, root = _small_external(rng)
    hub = {"hub_diameter": root + fields["module"] * rng.uniform(0.01, 7), "hub_projection": 0.5 * root}
    screw = {
        "hub_side": str(rng.choice(["both", "top", "bottom"])),
        "set_screw": root * _maybe(rng, 0.5, 0.1, 0.2),
    }
    return fields | _random_bore(rng, 0.3 * root) | hub | screw


def random_cluster(rng):
    """In half of them the gears are so alike that each covers a part of the other's teeth."""
    fields, root = _small_external(rng)
    more = int(rng.integers(1, 4) if rng.random() < 0.5 else rng.integers(4, 25))
    second = {"second_teeth": fields["teeth"] + more}
    if rng.random() < 0.5:
        fields["teeth"], second["second_teeth"] = second["second_teeth"], fields["teeth"]
    spacing = {"spacing": fields["module"] * _maybe(rng, 0.4, 0.5, 4)}
    return fields | second | spacing | _random_bore(rng, 0.3 * root)


def random_toothed_rack(rng):
    teeth = random_teeth(rng, most_teeth=100)
    shared = {name: value for name, value in teeth.items() if name not in ("shift", "internal")}
    herringbone = bool(teeth["helix_angle"]) and rng.random() < 0.3
    return shared | {"herringbone": herringbone, "height": teeth["module"] * rng.uniform(3, 12)}


def possible_gears(seed, count, make=random_gear, most_teeth=1000):
    """`count` random gears, passing over those that are refused."""
    rng, gears = np.random.default_rng(seed), []
    for _ in range(3 * count):
        try:
            gears.append(Gear(**make(rng, most_teeth)))
        except GearcadError:
            continue
        if len(gears) == count:
            return gears
    raise AssertionError("most random gears were refused")
