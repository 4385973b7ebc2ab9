"""Published AGMA and VDI 2736 cases as specs, rated by `gearcad rate` and put in their sources' terms."""

from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from gearcad.units import INCH, STRESS, VELOCITY
from tests.support.command_line import gearcad

PSI, FEET_PER_MINUTE, POUND_FORCE = STRESS.factor("psi"), VELOCITY.factor("ft/min"), 4.448222

# The example states I and J, and not the shifts.
ANNEX_B = """
duty = { torque = 1494, speed = 1450, life = 10000, overload = 1 }
reducer = { rating = "agma2101", grade = 6 }
material = { treatment = "carburized", hardness = "58 HRC", agma_grade = 2 }
factors = { I = 0.231, J = [0.505, 0.521], Z_E = 190 }

[conditions]
enclosure = "precision"
helix_modification = "crowning"
bearing_span = 331.72
pinion_offset = 67.56
shaft_diameter = 55

[[stage]]
module = 4.5
teeth = [15, 63]
width = 76.2
helix_angle = 11
shift = 0.5
center_distance = 182.88
"""
SHIGLEY = """
duty = {{ power = "{power} hp", speed = {speed}, life = {life}, overload = 1 }}
reducer = {{ rating = "agma2101", grade = 11, units = "inch" }}
pinion = {{ hardness = "240 HB" }}
wheel = {{ hardness = "200 HB" }}
factors = {{ {factors} }}

[[stage]]
diametral_pitch = {pitch}
teeth = {teeth}
width = "{width} in"
helix_angle = {helix}
shift = [0, 0]
"""
# Module 1 makes the tables' sizes millimetres. Some rows are too wide for the empirical K_H.
AGMA_908 = """
duty = {{ torque = 1, speed = 100, life = 1000 }}
stage = [{{ module = 1, teeth = {z}, shift = {x}, helix_angle = {beta}, width = {width}, thinning = 0.024 }}]
factors = {{ K_H = 1 }}

[reducer]
rating = "agma2101"

[reducer.rack]
kind = "involute"
pressure_angle = {alpha_n}
dedendum = {tool_addendum_star}
tip_radius = {tool_tip_radius_star}
"""
# The thinning is the report's x − x_E, times 2 tan 20°.
WORKBENCH = """
duty = { power = "1848.706 W", speed = 2250, life = 100, overload = 1 }
reducer = { rating = "vdi2736", rack = { kind = "involute", dedendum = 1.25, tip_radius = 0.2 } }
pinion = { name = "20MnCr5", elastic_modulus = 210000 }
wheel = { name = "PA66", elastic_modulus = 4156, poisson_ratio = 0.34 }
conditions = { lubrication = "dip", ambient_temperature = 80, housing_area = 0.01 }

[[stage]]
module = 1
teeth = [51, 52]
width = [17, 15]
helix_angle = 0
shift = 0.2034
center_distance = 52
tip_diameter = [52.894, 53.788]
thinning = [0.2958, 0.2203]
"""
GEARPIE = """
duty = { torque = 10, speed = 1000, life = 1666.667, overload = 1 }
reducer = { rating = "vdi2736", rack = { kind = "involute", tip_radius = 0.375 } }
material = { name = "POM" }
conditions = { lubrication = "dry", housing = "open", ambient_temperature = 23 }
stage = [{ module = 2, teeth = [30, 30], width = 15, helix_angle = 0, shift = [0, 0], thinning = 0 }]
"""


@cache
def rated(spec):
    with TemporaryDirectory() as folder:
        path = Path(folder, "case.toml")
        path.write_text(spec, "utf-8")
        ran = gearcad("rate", path, "--json")
    assert ran.out, ran.err
    return ran.json["stages"][0]["rating"]


def annex_b():
    ours = rated(ANNEX_B)["factors"]
    return ours | {"d_w1": ours["d_w"][0]}


def agma_908(row):
    """One row of the standard's tables, whose helical gears overlap by two pitches."""
    width = 2 * np.pi / np.sin(np.radians(row["beta"])) if row["beta"] else 10
    return rated(AGMA_908.format(width=width, **row))["factors"]


def shigley(power, speed, cycles, **rest):
    ours = rated(SHIGLEY.format(power=power, speed=speed, life=cycles / 60 / speed, **rest))["factors"]
    return ours | {
        "V": ours["v"] / FEET_PER_MINUTE,
        "W_t": ours["F_t"] / POUND_FORCE,
        "d1": ours["d"][0] / INCH,
        "K_m": ours["K_H"],
        "C_H": ours["Z_W"],
        "S_t": np.divide(ours["sigma_FP"], PSI),
        "S_c": np.divide(ours["sigma_HP"], PSI),
        "bending_stress": np.divide(ours["sigma_F"], PSI),
        "contact_stress": np.divide(ours["sigma_H"], PSI),
    }


def shigley_spur():
    """With the book's own I, J, K_s and C_p."""
    given = 'I = 0.121, J = [0.3, 0.4], K_s = [1.043, 1.052], K_R = 0.85, Z_E = "2300 √psi"'
    return shigley(4, 1800, 1e8, factors=given, pitch=10, teeth=[17, 52], width=1.5, helix=0)


def workbench():
    ours = rated(WORKBENCH)["factors"]
    return {
        "H_V": ours["H_V"],
        "sigma_H": ours["sigma_H"][1],
        "sigma_F_wheel": ours["sigma_F"][1],
        "temperature": ours["theta_flank"][1],
        "wear_um": 1000 * ours["W_m"][1],
        "deflection": ours["lambda"],
        "flank_length": ours["l_Fl"],
    }


def gearpie():
    ours = rated(GEARPIE)["factors"]
    names = {"loss_W": "P_V", "root_temperature": "theta_root", "flank_temperature": "theta_flank"}
    return ours | {theirs: ours[name] for theirs, name in names.items()}
