"""An option for each field of a gear, a rack or a set. Values stay text: the models read their units."""

from gearcad.cli.options import Option

TEETH = Option("teeth", "N", "Number of teeth.")
TOOTH_FORM = (
    Option("module", "MM", "Normal module."),
    Option("diametral_pitch", "DP", "Per inch, in place of the module; 10/12 for stub teeth.", ("--dp",)),
    Option("circular_pitch", "MM", "Normal; in place of the module."),
    Option("transverse_module", "MM", "In place of the module."),
    Option("transverse_pitch", "MM", "As along a helical rack; in place of the module."),
    Option("width", "MM", "Face width."),
    Option("helix_angle", "DEG", "Positive is right-handed."),
    Option("herringbone", "", "Two helices of opposite hands."),
    Option("thinning", "MM", "Off the tooth thickness, for backlash."),
    Option("backlash", "MM", "Of a pair; each gear is thinned by half."),
    Option("rack", "NAME", "involute (default) or hyperbolic."),
    Option("pressure_angle", "DEG", "Default 20."),
    Option("addendum", "X", "In modules; default 1."),
    Option("dedendum", "X", "In modules; default 1.25."),
    Option("tip_radius", "X", "The cutter's, in modules; default 0.38."),
)
GEAR = (
    Option("shift", "X", "Profile shift, in modules."),
    Option("tooth_thickness", "MM", "On the reference circle; in place of the shift."),
    Option("tip_shortening", "X", "Off the tooth height, in modules."),
    Option("tip_diameter", "MM", "In place of the tip shortening."),
    Option("gap", "MM", "Groove between a herringbone's halves."),
    Option("internal", "", "A ring with its teeth inside."),
    Option("cutter_teeth", "N", "Of a ring's shaper cutter; the ring's own to form-cut it."),
    Option("end_chamfer", "MM", "On the tips at both faces."),
    Option("tip_chamfer", "MM", "Along the tip edges."),
    Option("tip_relief", "MM", "Off each flank at the tip."),
    Option("tip_relief_height", "MM", "Default 0.4 module."),
    Option("crowning", "MM", "Off each flank at the faces."),
    Option("helix_correction", "MM", "More off each flank at z = 0 than at the other face."),
)
BODY = (
    Option("bore", "MM", "Diameter; across the flats of a hexagon."),
    Option("bore_shape", "NAME", "round (default), d or hex."),
    Option("flat", "MM", "From a D-bore's flat to the far wall."),
    Option("key_slot", "", "The standard slot for the bore."),
    Option("key_slots", "N", "2 for a pair of opposite slots."),
    Option("key_width", "MM", "With the depth, a slot of another size."),
    Option("key_depth", "MM", "Of that slot, in the hub."),
    Option("hub_diameter", "MM", "Outside of the hub."),
    Option("hub_length", "MM", "Default: the face width."),
    Option("hub_projection", "MM", "Beyond the face, in place of the hub length."),
    Option("hub_side", "NAME", "both (default), top or bottom."),
    Option("rim_diameter", "MM", "Inside of the rim."),
    Option("web_thickness", "MM", "Between hub and rim."),
    Option("fillet", "MM", "Radius at the web."),
    Option("chamfer", "MM", "On bore, hub and rim."),
    Option("holes", "N", "Lightening holes."),
    Option("hole_diameter", "MM", "Of each hole."),
    Option("hole_circle", "MM", "Diameter through their centres."),
    Option("spokes", "N", "At least 3."),
    Option("spoke_width", "MM", "Of each spoke."),
    Option("set_screw", "MM", "Diameter of a radial hole in the hub."),
    Option("outer_diameter", "MM", "Of an internal gear's ring."),
)
RACK = (Option("height", "MM", "From the back to the tips."),)
_CLUSTER_TEETH = (
    TEETH,
    *TOOTH_FORM,
    *(each for each in GEAR if each.name not in ("internal", "cutter_teeth")),
)
_NOT_IN_A_CLUSTER = (
    "hub_side",
    "rim_diameter",
    "web_thickness",
    "fillet",
    "spokes",
    "spoke_width",
    "outer_diameter",
)
CLUSTER = (
    *_CLUSTER_TEETH,
    *(
        Option(
            f"second_{each.name}",
            each.metavar,
            "The same, of the second gear.",
            tuple(f"--second{alias[1:]}" for alias in each.aliases),
        )
        for each in _CLUSTER_TEETH
    ),
    Option("spacing", "MM", "Between the gears; default 0."),
    Option("neck_diameter", "MM", "Within that spacing."),
    *(each for each in BODY if each.name not in _NOT_IN_A_CLUSTER),
)
PLANETARY = (
    Option("sun_teeth", "N", "Teeth of the sun. Give two of the three numbers, or all."),
    Option("planet_teeth", "N", "Teeth of each planet."),
    Option("ring_teeth", "N", "Default: sun + 2 x planet."),
    Option("planets", "N", "Default 3."),
    Option("shift", "X", "The sun's profile shift, in modules."),
    Option("planet_shift", "X", "Default: what closes the mesh with the sun."),
    Option("ring_shift", "X", "Positive thickens its teeth. Default: what closes its mesh."),
    Option("center_distance", "MM", "From the sun to a planet. Default: what the shifts give."),
    Option("sun_bore", "MM", "A bore in the sun."),
    Option("key_slot", "", "The standard slot for the sun's bore."),
    Option("planet_bore", "MM", "A plain bore in each planet."),
    Option("outer_diameter", "MM", "Of the ring."),
)
TOLERANCES = (
    Option("profile_tolerance", "MM", "Of the DXF profile; default 0.001."),
    Option("stl_tolerance", "MM", "Default 0.01, from module 1 to 5."),
)
FILES = (
    Option("name", "TEXT", "Inside the files; default: the file's name."),
    Option("material", "NAME", "For the drawing and the density."),
    Option("treatment", "TEXT", "Heat treatment, for the drawing."),
    Option("density", "KG/M3", "Default: the material's, or 7850."),
    Option("grade", "N", "ISO 1328 class on the drawing; default 7."),
    Option("thickness_tolerance", "MM", "Of the teeth, on the drawing."),
    Option("kerf", "MM", "Width of the cut; profiles are offset by half."),
    *TOLERANCES,
    Option("no_check", "", "Quicker: do not read STEP and meshes back to weigh them."),
)
