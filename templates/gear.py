"""One gear, for CQ-editor or cadquery.cqgi. Change the values and render again."""

import cadquery as cq

import gearcad.plugin  # noqa: F401  (adds Workplane.gearwheel)
from gearcad import Body, Gear

# Millimetres and degrees.
module = 2.0
teeth = 30
width = 20.0
helix_angle = 15.0  # positive is right-handed; 0 for a spur gear
herringbone = False
rack = "involute"  # or "hyperbolic"
pressure_angle = 20.0
shift = 0.0  # in modules
thinning = 0.0  # off the tooth's thickness, for backlash
end_chamfer = 0.0
bore = 16.0  # 0 for none
key_slot = True  # the standard slot, in a bore of 6 or more
hub_diameter = 0.0  # 0 for a plain disc
hub_length = 32.0

hub = {"hub_diameter": hub_diameter, "hub_length": hub_length} if hub_diameter else {}
gear = Gear(
    module=module,
    teeth=teeth,
    width=width,
    helix_angle=helix_angle,
    herringbone=herringbone,
    rack={"kind": rack, "pressure_angle": pressure_angle},
    shift=shift,
    thinning=thinning,
    end_chamfer=end_chamfer,
    body=Body(bore=bore, key_slot=key_slot and bore > 0, **hub),
)
print(f"Pitch diameter {gear.pitch_diameter:.3f} mm, tip diameter {gear.tip_diameter:.3f} mm")

result = cq.Workplane("XY").gearwheel(gear)
show_object(result, name="gear")
