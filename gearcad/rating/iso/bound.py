"""A face width below which no body can pass ISO 6336.

Safety is not monotone in the width, but the line load that the teeth feel is F K / b, and the K of a width
b₀ is a floor for every wider face: misalignment only grows with the width, and its effect with c′/w.
K_v is taken as 1, which is safe because w K_v K_Hβ K_Hα grows with w K_v. So if no width below b₀ passes,
none below F K(b₀) / (permitted line load) does. The step is repeated a few times.
"""

from collections.abc import Sequence

import numpy as np

from gearcad.geometry.arrays import Array, Real
from gearcad.rating.iso import loads, pitting, root
from gearcad.rating.method import Case, Method, between, contact_ratio_factor
from gearcad.rating.results import LeastSafety
from gearcad.rating.shapes.common import Two

_STEPS = 3
_NARROWEST = 1e-9
_LEAST_ROOT_EXPONENT = 9 / 13
"""Of K_Fβ = K_Hβ^N."""


def _flank_widths(method: Method, case: Case, fast: Case, least: LeastSafety) -> list[Array]:
    """The width that each flank needs if Z_ε, Z_B and the mesh's load factors are 1."""
    load = pitting.stress_per_load(method, case) * fast.force * method.factors.external
    peak = case.load.peak_ratio(method.factors.K_A)
    widths = []
    for gear, curve in enumerate(pitting.life_curves(method, fast)[0]):
        lasting = case.greatest_limit(curve, gear, contact=True) / least.contact
        widths.append(load / np.minimum(lasting**2, (curve.static / least.contact_overload) ** 2 / peak))
    return widths


def _root_widths(method: Method, case: Case, fast: Case, least: LeastSafety) -> list[Array]:
    """The width that each root needs if f_ε, Y_β and the mesh's load factors are 1."""
    load = fast.force * method.factors.external * root.deep_tooth_factor(method, case.mesh) / case.module
    peak = case.load.peak_ratio(method.factors.K_A)
    widths = []
    for gear, section in enumerate(case.mesh.root_sections):
        curve, static, _ = root.life_curve(method, case, gear)
        lasting = case.greatest_limit(curve, gear, contact=False) / least.bending
        permitted = np.minimum(lasting, static / (least.bending_overload * peak))
        widths.append(load * section.form_factor * section.stress_correction / permitted)
    return widths


def _load_factors(loading: loads.Loading, width: Array, body: Real) -> tuple[Array, Array]:
    """Floors for K_v K_Hβ K_Hα and K_v K_Fβ K_Fα, from this width up and for every lighter bin."""
    case, given, contact_ratio = loading.case, loading.method.factors, loading.case.mesh.contact_ratio
    line_load, dynamic = case.force * given.external / width, given.K_v or 1.0
    mean_load, meshing = line_load * dynamic, loading.stiffness(line_load, body)[1]
    initial, _ = loading.misalignment((width, width), mean_load, least=True)
    misalignment = initial - loading.worn(initial, None, helix=True)
    face = given.K_Hbeta or loads.face_factor(misalignment, meshing, mean_load)
    total_ratio = contact_ratio + case.overlap_at(width)
    free = loads.transverse_factor(loading.transverse_error(None), meshing, mean_load * face, total_ratio)
    sharing = np.maximum(
        *(contact_ratio_factor(contact_ratio, each) for each in (case.helical_at(width), 1.0))
    )
    flank = face * (given.K_Halpha or loads.held(free, total_ratio / (contact_ratio * sharing)))
    if given.K_Fbeta or given.K_Falpha:
        return np.asarray(dynamic * flank), np.asarray(dynamic * (given.K_Fbeta or 1) * (given.K_Falpha or 1))
    transverse = loads.held(free, total_ratio / (0.25 * contact_ratio + 0.75))
    return np.asarray(dynamic * flank), np.asarray(dynamic * (face * transverse) ** _LEAST_ROOT_EXPONENT)


def least_width(method: Method, case: Case, least: LeastSafety) -> Array:
    mesh, fast = case.mesh, case.at_speed_limits()[1]
    flanks, loading = _flank_widths(method, case, fast, least), loads.Loading(method, fast)
    # The roots and peaks of other teeth than involutes cost more to find than they would save.
    roots = _root_widths(method, case, fast, least) if mesh.by_standard else [np.zeros(1)] * 2
    peaks: Two = mesh.flank.peaks if mesh.by_standard else (1.0, 1.0)
    helical_peak = pitting.helical_peak(method)
    body = method.factors.C_R or loads.web_factor(0.0, (mesh.roots[1] - case.rims[1] / case.module) / 2)

    def needs(width: Real) -> tuple[Array, Array, Array]:
        """By each flank, and as a factor on the roots' widths, at the overlap of this width."""
        helical = case.helical_at(width)
        sharing = contact_ratio_factor(mesh.contact_ratio, helical)
        first, second = (
            each * sharing * between(peak, helical_peak, helical) ** 2
            for each, peak in zip(flanks, peaks, strict=True)
        )
        return first, second, root.sharing_factor(mesh, helical) * root.helix_factor(mesh, helical)

    def needed(each: Sequence[Array], flank_factor: Real, root_factor: Real) -> Array:
        bending = root_factor * each[2]
        # A pinion's root bears on up to two modules more than the wheel's width.
        by_roots = np.maximum(roots[0] * bending - 2 * case.module, roots[1] * bending)
        return np.asarray(np.maximum(flank_factor * np.maximum(each[0], each[1]), by_roots))

    # Each need is log-concave in the overlap or falls with it, so it is least at an end of a range of widths.
    width = needed(list(map(np.minimum, needs(_NARROWEST), needs(1 / _NARROWEST))), 1.0, 1.0)
    for _ in range(_STEPS):
        narrow, factors = needs(width), _load_factors(loading, width, body)
        ends = map(np.minimum, narrow, needs(needed(narrow, *factors)))
        width = np.maximum(width, needed(list(ends), *factors))
    return np.asarray(width[0])
