"""Draws kinds.png again: `python docs/images/solids.py`."""

from pathlib import Path

from gearcad import Gear, GearRack, Pair, PlanetarySet, RackAndPinion, cad


def kinds():
    planetary = PlanetarySet(
        module=1.5,
        sun_teeth=18,
        planet_teeth=21,
        planets=3,
        width=16,
        helix_angle=25,
        herringbone=True,
        sun_body={"bore": 10, "bore_shape": "hex"},
        planet_body={"bore": 12},
        ring_body={"outer_diameter": 126, "holes": 6, "hole_diameter": 5, "chamfer": 0.8},
    )
    pinion = Gear(module=4, teeth=10, width=18, rack="hyperbolic", body={"bore": 14, "key_slot": True})
    spoked = pinion.body.replace(
        bore=24, hub_diameter=40, hub_length=28, rim_diameter=80, spokes=5, spoke_width=8
    )
    hub = {
        "bore": 14,
        "bore_shape": "d",
        "hub_diameter": 28,
        "hub_length": 36,
        "hub_side": "top",
        "set_screw": 5,
    }
    drive = RackAndPinion(
        Gear(module=2.5, teeth=18, width=20, helix_angle=15, end_chamfer=0.6, body=hub),
        GearRack(module=2.5, teeth=14, width=20, height=16, helix_angle=-15),
    )
    row = [(planetary, 0), (Pair(pinion, pinion.replace(teeth=26, body=spoked)), 105), (drive, 310)]
    parts = [
        part._replace(position=(part.position[0] + x, *part.position[1:]))
        for gear_set, x in row
        for part in gear_set.placements()
    ]
    return cad.render_png(parts, 1400, 440, view=(0, 0.45, 1))


if __name__ == "__main__":
    Path(__file__).with_name("kinds.png").write_bytes(kinds())
