"""Pairs, raters and random candidates for the rating's tests."""

import numpy as np

from gearcad import Gear, HyperbolicRack, InvoluteRack, Pair
from gearcad.rating import Load, LoadBin, Material, Mesh, Rater

RACKS = {"involute": InvoluteRack(), "hyperbolic": HyperbolicRack()}
LOAD = Load(torque=100, speed=1450, life=20_000)


def pair(teeth=(20, 60), shift=0.0, helix=0.0, width=40, module=3, wheel=None, **both):
    both |= {"module": module, "width": width}
    return Pair(
        Gear(teeth=teeth[0], shift=shift, helix_angle=helix, **both),
        Gear(teeth=teeth[1], shift=-shift, helix_angle=-helix, **both | (wheel or {})),
    )


def rater(pinion=None, wheel=None, **settings):
    first, second = pinion or {}, wheel or pinion or {}
    return Rater(materials=(Material(**first).resolved(), Material(**second).resolved()), **settings)


def spectrum(*rows, load=LOAD):
    """Rows of torque, share and optionally speed."""
    return load.with_spectrum(
        [LoadBin(**dict(zip(("torque", "share", "speed"), row, strict=False))) for row in rows]
    )


def candidates(rng, rack, count):
    """A mesh and its modules: sound teeth, a third of them spur."""
    teeth = rng.integers(18, 45, count).astype(float)
    shift = rng.choice([0.0, 0.2, 0.45], count)
    helix = np.radians(rng.uniform(1, 30, count)) * (rng.random(count) > 1 / 3)
    module = rng.choice([1, 1.5, 2, 3, 5, 8], count)
    mesh = Mesh(
        racks=(RACKS[rack],) * 2,
        teeth=(teeth, np.round(teeth * rng.uniform(1.6, 6, count))),
        shift=(shift, -shift),
        helix=helix,
        thinning=(0.04 / module, 0.04 / module),
    )
    return mesh, module


def margin(ratings, least):
    """The least of all safety factors over their least values."""
    return np.min(
        [np.min(each, axis=0) / limit for each, (_, limit) in zip(ratings, least, strict=False)], axis=0
    )
