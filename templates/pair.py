"""Two gears in mesh, for CQ-editor or cadquery.cqgi. Change the values and render again."""

from gearcad import Body, Gear, Pair, build_assembly

# Millimetres and degrees.
module = 2.0
pinion_teeth = 19
wheel_teeth = 47
width = 20.0
helix_angle = 15.0  # the pinion's; positive is right-handed, and 0 gives spur gears
rack = "involute"  # or "hyperbolic"
pressure_angle = 20.0
pinion_shift = 0.2  # in modules
wheel_shift = -0.2
center_distance = 0.0  # if given, the wheel takes the shift that it needs
thinning = 0.04  # off each gear's teeth, for backlash
pinion_bore = 12.0  # 0 for none
wheel_bore = 22.0
key_slots = True  # the standard slots, in bores of 6 or more
angle = 0.0  # how far the pinion has turned


def gear(teeth, hand, shift, bore):
    return Gear(
        module=module,
        teeth=teeth,
        width=width,
        helix_angle=hand * helix_angle,
        rack={"kind": rack, "pressure_angle": pressure_angle},
        shift=shift,
        thinning=thinning,
        body=Body(bore=bore, key_slot=key_slots and bore > 0),
    )


pair = Pair(gear(pinion_teeth, 1, pinion_shift, pinion_bore), gear(wheel_teeth, -1, wheel_shift, wheel_bore))
if center_distance:
    pair = pair.fitted_to(center_distance)
print(f"Centre distance {pair.center_distance:.3f} mm, contact ratio {pair.contact_ratio:.2f}")
for warning in pair.warnings:
    print(warning)

result = build_assembly(pair.placements(angle), name="pair")
show_object(result, name="pair")
