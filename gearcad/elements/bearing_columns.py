"""Many bearings as columns of figures, with the factors and limits that go with each type."""

import math
from collections.abc import Iterable
from typing import Any, Generic, Literal, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from gearcad.standards.bearings import SERIES, Bearing, BearingType

_MINUTE = math.radians(1 / 60)
"""Of arc."""


class TypeRules(NamedTuple):
    """What holds for every bearing of a type. From SKF, Rolling bearings (17000/1), and ISO 281."""

    life_exponent: float
    """p in L10 = (C/P)^p."""
    X: float
    """The radial factor where Fa/Fr > e."""
    X0: float
    """The static radial factor."""
    static_safety: float
    """The least C0/P0, under a peak load that is known."""
    misalignment: float
    """The greatest tilt, in radians: the middle of the makers' 2′ to 10′ for balls, 2′ to 4′ for tapers."""
    least_load_share: float
    """The least load, as a share of C. Under a lighter load the rolling elements may skid."""
    most_thrust_share: float
    """The greatest thrust, as a share of C0. Infinite where only life and static safety limit the thrust."""


RULES: dict[BearingType, TypeRules] = {
    "deep_groove_ball": TypeRules(3, 0.56, 0.6, 1.0, 6 * _MINUTE, 0.01, 0.5),
    "tapered_roller": TypeRules(10 / 3, 0.4, 0.5, 1.5, 3 * _MINUTE, 0.02, math.inf),
    "cylindrical_roller": TypeRules(10 / 3, 1.0, 1.0, 1.5, 4 * _MINUTE, 0.02, 0.0),
    "spherical_roller": TypeRules(10 / 3, 0.67, 1.0, 1.5, 90 * _MINUTE, 0.02, math.inf),
}
_WIDE_NU_MISALIGNMENT = 3 * _MINUTE
_LIGHT_BALL_THRUST_SHARE = 0.25


def rules(bearing: Bearing) -> TypeRules:
    """The type's rules; tighter for wide NU bearings, and for ball bearings of series 60 or up to 12 mm."""
    of_type = RULES[bearing.type]
    if bearing.series in ("NU22", "NU23"):
        return of_type._replace(misalignment=_WIDE_NU_MISALIGNMENT)
    if bearing.type == "deep_groove_ball" and (bearing.series == "60" or bearing.d <= 12):
        return of_type._replace(most_thrust_share=_LIGHT_BALL_THRUST_SHARE)
    return of_type


def seat_fit(type: BearingType, d: float) -> Literal["j6", "k6", "m6", "n6", "p6"]:
    """The tolerance of a rotating shaft's seat, for a bore d in mm and loads up to 0.1 C.

    From the SKF and NTN catalogues, in grade 6. Spherical bearings are given the other rollers' fits.

    >>> seat_fit("deep_groove_ball", 45), seat_fit("tapered_roller", 45)
    ('k6', 'm6')
    """
    if type == "deep_groove_ball":
        return "j6" if d <= 17 else "k6" if d <= 100 else "m6" if d <= 200 else "n6"
    return "k6" if d <= 40 else "m6" if d <= 140 else "n6" if d <= 200 else "p6"


_Kind = TypeVar("_Kind", bound=np.generic)
Index = int | NDArray[np.integer[Any]] | NDArray[np.bool_]


class _Column(Generic[_Kind]):
    """One column of `BearingColumns`. It is filled on first use, so unused columns cost nothing."""

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    def __get__(self, bearings: "BearingColumns", owner: type) -> NDArray[_Kind]:
        column: NDArray[_Kind] = bearings.table[self.name][bearings.rows]
        vars(bearings)[self.name] = column
        return column


class BearingColumns:
    """Bearings of any mix of types, with each of their figures and rules as an array. Made by `columns`."""

    def __init__(self, table: dict[str, NDArray[Any]], rows: NDArray[np.integer[Any]]) -> None:
        self.table = table
        self.rows = rows
        """Where each bearing stands in the list that `columns` was given."""

    def take(self, index: Index) -> "BearingColumns":
        """The bearings at an index, or at an array of indices of any shape."""
        return BearingColumns(self.table, self.rows[index])

    is_ball = _Column[np.bool_]()
    is_tapered = _Column[np.bool_]()
    is_cylindrical = _Column[np.bool_]()
    is_spherical = _Column[np.bool_]()
    series_index = _Column[np.intp]()
    """The place of the bearing's series in `SERIES`."""
    dm = _Column[np.float64]()
    """The mean diameter, (d + D)/2."""
    least_load = _Column[np.float64]()
    """In N."""
    most_thrust = _Column[np.float64]()
    """In N: 0 for an NU bearing."""

    # The fields of `Bearing`.
    d = _Column[np.float64]()
    D = _Column[np.float64]()
    B = _Column[np.float64]()
    C = _Column[np.float64]()
    C0 = _Column[np.float64]()
    Cu = _Column[np.float64]()
    f0 = _Column[np.float64]()
    e = _Column[np.float64]()
    Y = _Column[np.float64]()
    Y1 = _Column[np.float64]()
    Y0 = _Column[np.float64]()
    a = _Column[np.float64]()
    speed_limit = _Column[np.float64]()
    mass = _Column[np.float64]()
    da_min = _Column[np.float64]()
    da_max = _Column[np.float64]()
    Da_max = _Column[np.float64]()
    ra_max = _Column[np.float64]()
    B_cone = _Column[np.float64]()
    B_cup = _Column[np.float64]()
    Ca_min = _Column[np.float64]()
    Cb_min = _Column[np.float64]()
    F = _Column[np.float64]()

    # The fields of `TypeRules`.
    life_exponent = _Column[np.float64]()
    X = _Column[np.float64]()
    X0 = _Column[np.float64]()
    static_safety = _Column[np.float64]()
    misalignment = _Column[np.float64]()


def _figures(bearing: Bearing) -> dict[str, object]:
    own = rules(bearing)
    return {
        **bearing._asdict(),
        **own._asdict(),
        "is_ball": bearing.type == "deep_groove_ball",
        "is_tapered": bearing.type == "tapered_roller",
        "is_cylindrical": bearing.type == "cylindrical_roller",
        "is_spherical": bearing.type == "spherical_roller",
        "series_index": list(SERIES).index(bearing.series),
        "dm": (bearing.d + bearing.D) / 2,
        "least_load": own.least_load_share * bearing.C,
        "most_thrust": own.most_thrust_share * bearing.C0,
    }


def columns(bearings: Iterable[Bearing]) -> BearingColumns:
    """One or more bearings, in the order given.

    >>> from gearcad.standards.bearings import find_bearing
    >>> pair = columns([find_bearing("6205"), find_bearing("30207")])
    >>> pair.take(np.array([1, 1, 0])).D.tolist()
    [72.0, 72.0, 52.0]
    """
    rows = [_figures(bearing) for bearing in bearings]
    table = {name: np.array([row[name] for row in rows]) for name in rows[0]}
    return BearingColumns(table, np.arange(len(rows)))
