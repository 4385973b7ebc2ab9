"""The formulas of VDI 2736-2, one function each. mm, N, N·m, MPa, W, m/s and K.

The guideline was not read in the original. They are as GEARpie (C. Fernandes) and tkuhn39/semesterthesis
transcribe them, and the examples come from two reports that those projects print:

    GEARpie         dry POM on POM in the open air at 23 °C; module 2, 30 and 30 teeth, 15 mm wide
    FVA Workbench   a plastic wheel on a steel pinion in oil at 80 °C; module 1, 51 and 52 teeth, 15 mm wide
"""

import math

import numpy as np

from gearcad.geometry.arrays import Array, Real
from gearcad.rating.iso.root import STEEPEST_HELIX


def contact_ratio_factor(eps_alpha: Real) -> Real:
    """The contact ratio factor Y_ε = 0.25 + 0.75/ε_α, for ε_α from 1 to 2.

    It allows for the load that the next pair of teeth takes, as Y_Fa puts all of it on one tip. GEARpie:

    >>> print(f"{contact_ratio_factor(eps_alpha=1.6535):.3f}")
    0.704
    """
    return 0.25 + 0.75 / eps_alpha


def helix_factor(beta: Real, eps_beta: Real) -> Array:
    """The helix angle factor Y_β = 1 − ε_β β/120°, with β in radians.

    ε_β must be at most 1, and β counts as at most 30°. At both limits it is 1 − 30/120:

    >>> float(helix_factor(beta=math.radians(45), eps_beta=1))
    0.75
    """
    return np.asarray(1 - eps_beta * np.minimum(beta, STEEPEST_HELIX) / math.radians(120))


def mean_loss(P: Real, mu: float, H_V: Real, ED: float = 1.0) -> Real:
    """The friction loss that warms the teeth, P μ H_V ED^0.64, in W.

    P is the power, μ the coefficient of friction and H_V the loss factor. ED is the share of any ten minutes
    for which the gears run, from 0 to 1. GEARpie, with 10 N·m at 1000 1/min:

    >>> print(f"{mean_loss(P=1047.2, mu=0.28, H_V=0.1492):.2f}")
    43.75
    """
    return P * (mu * H_V) * math.pow(ED, 0.64)


def housing_warming(loss: Real, R_lambdaG: float, A_G: Real) -> Real:
    """How much warmer a housing's inside is than the air: loss × R_λG/A_G, in K.

    R_λG is its resistance to heat in K·m²/W, and A_G its area in m². FVA Workbench's tooth temperature:

    >>> print(f"{80 + housing_warming(mean_loss(1848.706, 0.04, 0.0626), R_lambdaG=0.06, A_G=0.01):.1f}")
    107.8
    """
    return loss * (R_lambdaG / A_G)


def tooth_warming(loss: Real, k_theta: float, b: Real, z: Real, v: Real, m_n: Real) -> Real:
    """How much warmer a root or flank is than the housing's inside: loss × k_ϑ/(b z (v m_n)^0.75), in K.

    k_ϑ is in K (m/s)^0.75 mm^1.75/W, and is 0 in oil. GEARpie's root and flank temperatures:

    >>> [round(23 + tooth_warming(43.75, k, b=15, z=30, v=3.1416, m_n=2), 1) for k in (2148, 9000)]
    [75.6, 243.5]
    """
    return k_theta * loss / (b * z * (v * m_n) ** 0.75)


def mean_wear(work: Real, H_V: Real, k_W: float, b: Real, z: Real, l_Fl: Real) -> Real:
    """The mean depth of wear W_m = 2π T N H_V k_W/(b z l_Fl), in mm.

    `work` is 2π T N, in N·m: all that the flank transmits in its life. k_W is the wear coefficient in
    10⁻⁶ mm³/(N·m), and l_Fl the length of the active flank. FVA Workbench, in µm:

    >>> work = 2 * math.pi * 8.0 * 13.24e6
    >>> print(f"{1000 * mean_wear(work, H_V=0.0626, k_W=1, b=15, z=52, l_Fl=1.33):.1f}")
    40.2
    """
    return work * H_V * (1e-6 * k_W) / (b * z * l_Fl)


def tip_deflection(F_t: Real, b: Real, cos_beta: Real, E_1: float, E_2: float) -> Real:
    """The deflection of the tooth tips λ = 7.5 F_t (1/E₁ + 1/E₂)/(b cos β), in mm. FVA Workbench:

    >>> print(f"{tip_deflection(F_t=307.8, b=15, cos_beta=1, E_1=210_000, E_2=4156):.3f}")
    0.038
    """
    return 7.5 * (1 / E_1 + 1 / E_2) * F_t / (b * cos_beta)
