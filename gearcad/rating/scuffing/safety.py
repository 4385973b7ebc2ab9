"""Both scuffing safeties of candidate pairs, from the load factors of their rating."""

from functools import reduce
from typing import NamedTuple

import numpy as np

from gearcad.errors import InputError, suggest
from gearcad.geometry.arrays import Array
from gearcad.rating.iso.loads import Loading
from gearcad.rating.method import Assessment, Case
from gearcad.rating.rater import Rater
from gearcad.rating.scuffing.flash import flash_temperatures
from gearcad.rating.scuffing.inputs import Driver, Flanks, Oil, Running, thermo_elastic_factor, welding_factor
from gearcad.rating.scuffing.integral import integral_temperatures
from gearcad.rating.shapes.common import Two

LEAST_FLASH_SAFETY = 2.0
LEAST_INTEGRAL_SAFETY = 1.8
"""The standards leave both to maker and customer. These are what KISSsoft's reports require."""

_DRIVERS: tuple[Driver, ...] = ("pinion", "wheel")


class Scuffing(NamedTuple):
    """Each candidate's worst running load, in °C; NaN where the teeth cannot be rated."""

    flash_safety: Array
    integral_safety: Array
    contact_temperature: Array
    contact_limit: Array
    integral_temperature: Array
    integral_limit: Array


def running_of(rater: Rater, case: Case, found: Assessment) -> Running:
    """With the load factors of ISO 6336 or the handbook. The handbook has no stiffness, so it gets ISO's."""
    symbols = found.symbols
    external = case.force * (rater.factors.external / case.width)
    K_v = symbols["K_v"] if "K_v" in symbols else symbols["K_Hv"]
    factors = np.asarray(K_v) * np.asarray(symbols["K_Hbeta"]) * np.asarray(symbols["K_Halpha"])
    if "c_prime" in symbols:
        single, meshing = np.asarray(symbols["c_prime"]), np.asarray(symbols["c_gamma_alpha"])
    else:
        single, meshing = Loading(rater.formulas, case).stiffness(external, C_R=1.0)
    return Running(
        mesh=case.mesh,
        module=case.module,
        overlap=case.overlap_at(case.width),
        speed=case.bins.speed,
        velocity=case.velocity,
        external_load=external,
        line_load=external * factors,
        single_stiffness=single,
        mesh_stiffness=meshing,
    )


def rate_scuffing(
    rater: Rater,
    case: Case,
    oil: Oil,
    found: Assessment | None = None,
    tip_relief: Two = (0.0, 0.0),
    driver: Driver = "pinion",
    run_in: float = 1.0,
) -> Scuffing:
    """Rate every bin of the load, and keep the worst: one short overload can scuff a flank.

    `found` is what `rater.assess(case)` gave, and spares assessing again. `tip_relief` is the pinion's and
    the wheel's, in µm. `run_in` goes from 0 for new flanks to 1. If a spectrum has a negative torque, the
    load may be driving, and each gear is rated as the driver.
    """
    if case.mesh.internal or case.in_set:
        raise InputError(
            "Scuffing is rated only for a pair of external gears, not in a ring or a planetary set."
        )
    if "K_Hbeta" not in rater.formulas.meanings:
        raise InputError(
            f"Scuffing needs the load factors of ISO 6336 or of the handbook, but {rater.formulas.title} has "
            "others. Rate the gears by 'iso6336'."
        )
    if driver not in _DRIVERS:
        raise InputError(f"{driver!r} cannot drive a pair. {suggest(str(driver), _DRIVERS)}")
    if not 0 <= run_in <= 1:
        raise InputError(
            f"run_in is {run_in!r}. Give 0 for new flanks, 1 for those run in, or a share between."
        )
    flanks = Flanks(
        Ra=sum(rater.conditions.flank_roughness_at(rater.grade)) / 2,
        grade=rater.grade,
        tip_relief=tip_relief,
        run_in=run_in,
        X_M=thermo_elastic_factor(rater.materials),
        X_W=welding_factor(rater.materials),
    )
    drivers = _DRIVERS if any(level.torque < 0 for level in case.load.levels) else (driver,)
    with np.errstate(all="ignore"):
        running = running_of(rater, case, found or rater.assess(case)[1])
        flash = [flash_temperatures(running, flanks, oil, each) for each in drivers]
        integral = [integral_temperatures(running, flanks, oil, each) for each in drivers]

    def worst(worse: np.ufunc, by_driver: list[Array]) -> Array:
        return np.asarray(worse.reduce(reduce(worse, by_driver), axis=0))

    return Scuffing(
        *np.broadcast_arrays(
            worst(np.minimum, [each.safety for each in flash]),
            worst(np.minimum, [each.safety for each in integral]),
            worst(np.maximum, [each.contact for each in flash]),
            flash[0].limit,
            worst(np.maximum, [each.integral for each in integral]),
            integral[0].limit,
        )
    )
