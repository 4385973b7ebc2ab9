"""The depth of a gear's hardened layer, in mm on the finished flank, from its normal module.

Carburized gears take 0.15 module, the optimum against pitting that is quoted from ISO 6336-5 for modules
from 2 to 10. The rest are house rules.
"""

import math
from typing import NamedTuple

_TOLERANCE = 0.4
"""The greatest depth exceeds the least by this share."""


class CaseDepth(NamedTuple):
    name: str
    limit: str
    """The hardness down to which the depth is measured."""
    least: float
    most: float


def _carburized(module: float) -> float:
    """0.15 module, and less above module 10. Fine teeth get 0.3 mm, but at most 0.2 module to keep a core."""
    return max(min(0.15 * module, 1.5 + (module - 10) / 12), min(0.3, 0.2 * module))


def case_depth(treatment: str, module: float) -> CaseDepth | None:
    """None for a treatment that hardens no layer."""
    nitrided = min(0.2 * math.sqrt(module), 0.2 * module, 0.6)
    layers = {
        "case_hardened": ("Case hardening depth CHD", "550 HV", _carburized(module)),
        "induction_hardened": (
            "Surface hardening depth SHD",
            "80 % of the surface's HV",
            1.5 * _carburized(module),
        ),
        "nitrided": ("Nitriding hardness depth NHD", "the core's hardness + 50 HV", nitrided),
        "nitrocarburized": (
            "Nitriding hardness depth NHD",
            "the core's hardness + 50 HV",
            min(nitrided, 0.3),
        ),
    }
    if treatment not in layers:
        return None
    name, limit, depth = layers[treatment]
    step = 0.01 if depth < 0.2 else 0.05 if depth < 1 else 0.1
    least = step * math.ceil(depth / step - 1e-9)
    return CaseDepth(name, limit, round(least, 2), round(least + step * round(_TOLERANCE * least / step), 2))
