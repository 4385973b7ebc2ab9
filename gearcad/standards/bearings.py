"""Open rolling bearings of any maker. Millimetres, newtons, r/min and kilograms.

Boundary sizes are those of ISO 15 and ISO 355. From a bore of 10 mm, C is the lowest rating among SKF
(Rolling bearings, 17000/1), NTN (2203/E), NKE (2018) and FAG (HR 1); every other figure is SKF's. Its 0.26 kg
for the 22205 is more than a solid ring weighs, and is replaced by an estimate.

Below 10 mm, C and C0 are the lower of SKF's (10000 EN) and FAG's, and f0, Cu, speed and mass are SKF's. SKF
lists no 605 or 606: they have the ratings of FAG's stainless ones, and f0, Cu and speed estimated from their
neighbours. The abutments below 10 mm are a house rule.
"""

import re
from functools import cache
from typing import Literal, NamedTuple

from gearcad.standards.csv_table import as_numbers, read_rows

BearingType = Literal["deep_groove_ball", "tapered_roller", "cylindrical_roller", "spherical_roller"]

SERIES: dict[str, BearingType] = {
    "60": "deep_groove_ball",
    "62": "deep_groove_ball",
    "63": "deep_groove_ball",
    "302": "tapered_roller",
    "303": "tapered_roller",
    "320": "tapered_roller",
    "322": "tapered_roller",
    "323": "tapered_roller",
    "NU2": "cylindrical_roller",
    "NU3": "cylindrical_roller",
    "NU22": "cylindrical_roller",
    "NU23": "cylindrical_roller",
    "222": "spherical_roller",
    "223": "spherical_roller",
}


class Bearing(NamedTuple):
    """One row of the catalogue, in the makers' symbols. A figure that the type lacks is 0."""

    designation: str
    type: BearingType
    series: str
    d: float
    D: float
    B: float
    """The overall width: T of a tapered bearing."""
    C: float
    """The dynamic load rating."""
    C0: float
    """The static load rating."""
    Cu: float
    """The fatigue load limit."""
    f0: float
    """Of a ball bearing: e and Y follow from f0·Fa/C0."""
    e: float
    """Of a tapered or spherical bearing: the ratio Fa/Fr above which Y applies."""
    Y: float
    """The thrust factor above e: Y2 of a spherical bearing."""
    Y1: float
    """The thrust factor of a spherical bearing up to e."""
    Y0: float
    """The static thrust factor of a tapered or spherical bearing."""
    a: float
    """Of a tapered bearing: from the cup's back (thick) face to the load centre."""
    speed_limit: float
    """The lower of the thermal and the mechanical limit."""
    mass: float
    da_min: float
    """The least shaft shoulder; of a tapered bearing, at the cone's back face."""
    da_max: float
    """The largest shoulder of an NU bearing; of a tapered one, the largest spacer at the cone's front."""
    Da_max: float
    """The largest bore of the shoulder in the housing."""
    ra_max: float
    """The largest fillet at a shoulder."""
    B_cone: float
    B_cup: float
    Ca_min: float
    """Axial room for a tapered bearing's cage, beside the cone's back face."""
    Cb_min: float
    """The same, beside the cup's back face."""
    F: float
    """The diameter of an NU bearing's inner raceway."""


@cache
def catalogue() -> tuple[Bearing, ...]:
    """Every bearing, by series and then by bore. D, B and mass never fall as the bore grows; C may."""
    bearings = []
    for row in read_rows("bearings"):
        designation, series = row.pop("designation"), row.pop("series")
        bearings.append(Bearing(designation, SERIES[series], series, **as_numbers(row)))
    return tuple(bearings)


_DESIGNATION = re.compile(
    r"(?:(?:SKF|FAG|INA|NSK|NTN|NKE|SNR|KOYO|NACHI|TIMKEN|ZKL|HR|4T)[\s-]*)*"
    r"(?P<letters>NU)?[\s-]*(?P<digits>[0-9]+)(?P<suffix>.*)"
)
_ANOTHER_BEARING = re.compile(
    r"^\s*[/.,]\s*\d|^[\s-]*\d+$|[\s-]\d+/\d+(?![A-Z\d])"  # another bore: 607/8, 6205-3/4
    r"|^[\s-]*(?:(?:E1?|A|CC|CA|XL)[\s-]*)*K(?:30)?(?![A-Z])"  # a tapered bore: 22208 EK
    r"|(?<![A-Z])D[FBT](?![A-Z])"  # a matched pair: 30207 J2/DF
)
_STEEP_ANGLE = re.compile(r"[\s-]*[BCD]")
"""After 303xx or 323xx, makers mean another contact angle by these letters."""


@cache
def _by_designation() -> dict[str, Bearing]:
    return {bearing.designation: bearing for bearing in catalogue()}


def find_bearing(designation: str) -> Bearing | None:
    """The catalogue's bearing, whatever the case, the spaces and the maker's suffixes: 6205-2RS, NU 207 ECP.

    None if it is not listed, if a suffix changes its bore or contact angle, or if the name can be read in two
    ways.
    """
    match = _DESIGNATION.fullmatch(re.sub("[‐-―−]", "-", designation).strip().upper())
    if not match or _ANOTHER_BEARING.search(match["suffix"]):
        return None
    name, suffix = (match["letters"] or "") + match["digits"], match["suffix"]
    if re.fullmatch(r"3[02]3\d\d", name) and _STEEP_ANGLE.match(suffix):
        return None
    readings = [name]
    if name.endswith("2") and suffix.startswith(("R", "Z")):
        readings.append(name[:-1])  # 62052RS is 6205-2RS
    found = [_by_designation()[each] for each in readings if each in _by_designation()]
    return found[0] if len(found) == 1 else None
