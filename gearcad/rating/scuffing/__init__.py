"""Scuffing of external pairs, by the flash temperature (ISO/TS 6336-20) and the integral temperature (-21).

Neither was read in the original: the formulas come from public transcriptions, and reproduce the listings of
two rating programs: STplus 11.1F for the FZG type C gears, and KISSsoft 03/2017 for the NREL 5 MW gearbox.
"""

from gearcad.rating.scuffing.inputs import Oil
from gearcad.rating.scuffing.safety import LEAST_FLASH_SAFETY, LEAST_INTEGRAL_SAFETY, Scuffing, rate_scuffing

__all__ = ["LEAST_FLASH_SAFETY", "LEAST_INTEGRAL_SAFETY", "Oil", "Scuffing", "rate_scuffing"]
