"""One shape of every kind, and the awkward ones."""

from gearcad.geometry.gear import Gear
from gearcad.geometry.shaft import Key, Shaft
from gearcad.geometry.toothed_rack import GearRack

SHAFT = {
    "steps": [
        {"diameter": 18, "length": 36, "key_length": 25},
        {"diameter": 22, "length": 60},
        {"diameter": 20, "length": 14},
    ],
    "start": -66,
    "chamfer": 1,
}
HUB = {"bore": 20, "hub_diameter": 32, "hub_length": 34, "hub_side": "top"}
WEB = {"bore": 20, "key_slot": True, "hub_diameter": 34, "hub_length": 28, "rim_diameter": 66}
FINISH = {"end_chamfer": 1.2, "tip_chamfer": 0.2, "tip_relief": 0.03, "crowning": 0.02}
HERRINGBONE = {"helix_angle": 30, "herringbone": True}
AWKWARD_NAMES = [
    "Шестерня",
    'it\'s a "gear"',
    "a\\b \\X2\\0041\\X0\\ \\S\\e",
    "#12=PRODUCT(); /* @0@ */",
    "齿轮 ⚙",
]


def gear(**changes):
    return Gear(**{"module": 2, "teeth": 13, "width": 20} | changes)


def bar(**changes):
    return GearRack(**{"module": 2, "teeth": 4, "width": 20} | changes)


SHAPES = {
    "spur": lambda: gear(teeth=20),
    "helical": lambda: gear(helix_angle=-25, shift=0.4, thinning=0.1),
    "hyperbolic": lambda: gear(rack="hyperbolic"),
    "hyperbolic helical": lambda: gear(rack="hyperbolic", helix_angle=20, end_chamfer=1),
    "corrected": lambda: gear(helix_correction=-0.04, end_chamfer=0.5),
    "corrected and crowned": lambda: gear(
        rack="hyperbolic", helix_angle=12, crowning=0.02, helix_correction=0.03
    ),
    "hyperbolic crowned": lambda: gear(rack="hyperbolic", crowning=0.05),
    "herringbone with gap": lambda: gear(teeth=9, **HERRINGBONE, gap=4, body={"bore": 5}),
    "finished spur": lambda: gear(end_chamfer=1, tip_chamfer=0.3),
    "equal chamfers": lambda: gear(end_chamfer=0.3, tip_chamfer=0.3),
    "chamfer into the fillet": lambda: gear(teeth=8, end_chamfer=4.2, helix_angle=10),
    "finished herringbone": lambda: gear(teeth=7, **HERRINGBONE, **FINISH),
    "internal": lambda: gear(teeth=36, internal=True, tip_shortening=0.2),
    "internal finished": lambda: gear(
        teeth=28,
        internal=True,
        **HERRINGBONE,
        gap=3,
        end_chamfer=1,
        crowning=0.02,
        body={"outer_diameter": 95, "chamfer": 1, "holes": 4, "hole_diameter": 5},
    ),
    "smallest": lambda: gear(module=0.1, teeth=5, width=1, helix_angle=15),
    "4 teeth": lambda: gear(teeth=4),
    "largest module": lambda: gear(module=50, teeth=9, width=400, helix_angle=20),
    "two turns": lambda: gear(module=1, teeth=5, width=45, helix_angle=45, end_chamfer=0.5),
    "tight bend in the root": lambda: gear(
        teeth=6, shift=0.05, helix_angle=17, rack={"kind": "hyperbolic", "pressure_angle": 30.934}
    ),
    "fillet that a fit could fold": lambda: gear(
        module=20.23, teeth=5, helix_angle=2.9096, rack={"kind": "hyperbolic", "pressure_angle": 18.4451}
    ),
    "large chamfered tips": lambda: gear(
        module=35.232,
        teeth=26,
        width=61.475,
        helix_angle=19.6824,
        shift=0.561,
        thinning=1.0992384,
        rack={"addendum": 0.9098},
        end_chamfer=7.6030656,
        tip_chamfer=2.4732864,
    ),
    "sharp cutter": lambda: gear(rack={"tip_radius": 0}),
    "webbed": lambda: gear(
        teeth=40,
        helix_angle=15,
        body=WEB | {"web_thickness": 6, "fillet": 2, "chamfer": 1, "holes": 5, "hole_diameter": 8},
    ),
    "spoked": lambda: gear(teeth=40, body=WEB | {"spokes": 5, "spoke_width": 6}),
    "d bore": lambda: gear(teeth=20, body=HUB | {"bore_shape": "d", "set_screw": 5}),
    "hex bore": lambda: gear(teeth=20, body=HUB | {"bore_shape": "hex", "set_screw": 5, "chamfer": 0.5}),
    "round bore": lambda: gear(teeth=24, body=HUB | {"set_screw": 5, "chamfer": 1, "hub_side": "bottom"}),
    "screw as wide as the slot": lambda: gear(teeth=20, body=HUB | {"key_slot": True, "set_screw": 6}),
    "screw wider than the slot": lambda: gear(
        teeth=20, body=HUB | {"key_slot": True, "set_screw": 8, "chamfer": 1}
    ),
    "pinion shaft": lambda: gear(teeth=15, helix_angle=12, body={"shaft": SHAFT}),
    "shaft": lambda: Shaft(**SHAFT),
    "key": lambda: Key(shaft_diameter=30, length=40),
    "straight rack": bar,
    "helical rack": lambda: bar(helix_angle=20, thinning=0.1),
    "steep rack": lambda: bar(teeth=1, helix_angle=-55, width=30),
    "herringbone hyperbolic rack": lambda: bar(**HERRINGBONE, rack="hyperbolic"),
    "hyperbolic rack": lambda: bar(rack="hyperbolic"),
    # These broke other gear libraries.
    "herringbone at 23°": lambda: Gear(
        module=1, teeth=15, width=5, helix_angle=23, herringbone=True, body={"bore": 5}
    ),
    "herringbone at 45°": lambda: Gear(
        module=1, teeth=15, width=5, helix_angle=45, herringbone=True, body={"bore": 5}
    ),
    **{f"{teeth} teeth": lambda teeth=teeth: gear(module=1, teeth=teeth) for teeth in (40, 88, 100, 150)},
    "6 teeth": lambda: gear(module=0.5, teeth=6, width=3),
    "8 teeth at 14.5°": lambda: gear(teeth=8, rack={"pressure_angle": 14.5}),
    "20 teeth at 14.5°": lambda: gear(teeth=20, rack={"pressure_angle": 14.5}),
    "rack with no tip radius": lambda: bar(rack={"tip_radius": 0}),
    "7 DP": lambda: Gear(diametral_pitch=7, teeth=8, width="0.5 in"),
}
