"""The sizes of a built solid, found by probing it. They are keyed as the sheet's dimensions are."""

import math
from itertools import pairwise

import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.gp import gp_Dir, gp_Lin, gp_Pnt
from OCP.IntCurvesFace import IntCurvesFace_ShapeIntersector

from gearcad import Gear, GearRack, Shaft, cad

X, Y, Z = (1, 0, 0), (0, 1, 0), (0, 0, 1)


class Probe:
    def __init__(self, shape):
        self.solid = cad.build_solid(shape)
        self.corners = np.array([vertex.toTuple() for vertex in self.solid.Vertices()])
        self.radii = np.hypot(*self.corners[:, :2].T)
        self._rays = IntCurvesFace_ShapeIntersector()
        self._rays.Load(self.solid.wrapped, 1e-7)

    def walls(self, point, direction):
        """Where a line crosses the surface, as distances from the point."""
        self._rays.Perform(gp_Lin(gp_Pnt(*point), gp_Dir(*direction)), -1e6, 1e6)
        return np.unique(np.round([self._rays.WParameter(hit + 1) for hit in range(self._rays.NbPnt())], 7))

    def around(self, point, direction):
        """The length of the metal or the hollow that the point lies in."""
        walls = self.walls(point, direction)
        return walls[walls > 0].min() - walls[walls < 0].max()

    def cylinders(self):
        """The radius, a point on the axis, and whether that runs along Z."""
        for face in self.solid.Faces():
            if face.geomType() == "CYLINDER":
                cylinder = BRepAdaptor_Surface(face.wrapped).Cylinder()
                yield (
                    cylinder.Radius(),
                    cylinder.Location().Coord(),
                    abs(cylinder.Axis().Direction().Z()) > 0.5,
                )


def _teeth(gear, probe, printed):
    side, reference = (
        -1 if gear.internal else 1,
        gear.module * gear.teeth / math.cos(math.radians(gear.helix_angle)),
    )
    on_teeth = side * (probe.radii - gear.root_diameter / 2) > -1e-6
    tip = side * np.max(side * probe.radii[on_teeth])
    sizes = {
        "tip diameter": 2 * tip,
        "face width": np.ptp(probe.corners[on_teeth, 2]),
        "reference diameter": reference,
    }
    if gear.gap:
        sizes["gap"] = probe.around((0, gear.root_diameter / 2 - side * 0.2 * gear.module, gear.width / 2), Z)
    # Midway along a helix, where crowning takes nothing; a caliper rests on an internal tooth's corners.
    z = (gear.width - gear.gap) / (4 if gear.herringbone else 2)
    turn = 2 * z * math.tan(math.radians(gear.helix_angle)) / reference
    top = tip * math.cos(gear.outline.tip_half_angle) if gear.internal else tip
    x = top - side * printed["thickness height"]
    chord = probe.around((x * math.cos(turn), x * math.sin(turn), z), (-math.sin(turn), math.cos(turn), 0))
    return sizes | {"tooth thickness": chord, "thickness height": side * (top - x)}


def _wheel(gear, probe):
    body, middle, z = gear.body, (0, 0, gear.width / 2), probe.corners[:, 2]
    cylinders = list(probe.cylinders())
    turned = sorted(
        2 * radius for radius, (x, y, _), upright in cylinders if upright and math.hypot(x, y) < 1e-6
    )
    in_body = [size for size in turned if body.bore + 1e-6 < size < gear.gap_diameter - 1e-6]
    sizes = {"outer diameter": 2 * probe.radii.max()} if gear.internal else {}
    if body.bore:
        sizes["bore"] = probe.around(middle, X if body.bore_shape == "hex" else Y)
    if body.key_slot:
        sizes["key slot depth"] = probe.around(middle, X)
        sizes["key slot width"] = probe.around((body.bore / 2 + 1e-3, 0, gear.width / 2), Y)
    if body.bore_shape == "d":
        sizes["flat"] = probe.around(middle, X)
    if body.hub_diameter:
        sizes["hub diameter"] = in_body[0]
        sizes["hub length"] = np.ptp(z[probe.radii < in_body[0] / 2 + 1e-6])
    if body.rim_diameter:
        in_web = ((body.hub_diameter + body.rim_diameter) / 4, 0, gear.width / 2)
        if body.web_thickness:
            sizes |= {"rim diameter": in_body[-1], "web thickness": probe.around(in_web, Z)}
        if body.spokes:
            sizes["spoke width"] = probe.around(in_web, Y)
    if body.holes:
        sizes["hole circle"] = 2 * max(math.hypot(x, y) for _, (x, y, _), upright in cylinders if upright)
    if body.set_screw:
        screw = next(at[2] for _, at, upright in cylinders if not upright)
        sizes["set screw position"] = min(screw - z.min(), z.max() - screw)
    return sizes


def _shaft(shaft, probe, width):
    """A step that runs through the teeth has a length on each side of them."""
    shoulders = {
        round(face.Center().z, 7)
        for face in probe.solid.Faces()
        if face.geomType() == "PLANE" and abs(face.normalAt().z) > 0.5
    }
    sizes, low = {"overall length": np.ptp(probe.corners[:, 2])}, shaft.start
    for number, step in enumerate(shaft.steps, 1):
        name, high = f"step {number}", low + step.length
        stretches = [
            (first, last)
            for first, last in pairwise(sorted(z for z in shoulders if low - 1e-6 < z < high + 1e-6))
            if not 0 < (first + last) / 2 < width
        ]
        low = high
        if stretches:
            z = sum(stretches[0]) / 2
            sizes[f"{name} length"] = [last - first for first, last in stretches]
            sizes[f"{name} diameter"] = probe.around((0, 0, z), Y)
        if step.key_length:
            depth = probe.around((0, 0, z), X)
            in_seat = depth - step.diameter / 2 + 0.1, 0, z
            seat = {"depth": depth, "width": probe.around(in_seat, Y), "length": probe.around(in_seat, Z)}
            sizes |= {f"{name} key seat {what}": size for what, size in seat.items()}
    return sizes


def _rack(bar, probe, printed):
    length, height, width = np.ptp(probe.corners, axis=0)
    tip, z = probe.corners[:, 1].max(), bar.width / 4
    middle = length / bar.teeth * (bar.teeth // 2 + 0.5) - z * math.tan(math.radians(bar.helix_angle))
    return {
        "length": length,
        "height": height,
        "face width": width,
        "datum line height": height - tip,
        "thickness height": tip,
        "tooth thickness": probe.around((middle, tip - printed["thickness height"], z), X),
    }


def solid_sizes(shape, printed):
    """`printed` gives the height at which the sheet takes the tooth's thickness."""
    probe = Probe(shape)
    if isinstance(shape, Gear):
        body = _shaft(shape.body.shaft, probe, shape.width) if shape.body.shaft else _wheel(shape, probe)
        return _teeth(shape, probe, printed) | body
    if isinstance(shape, GearRack):
        return _rack(shape, probe, printed)
    if isinstance(shape, Shaft):
        return _shaft(shape, probe, 0)
    inside = probe.solid.Center().toTuple()
    return {name: probe.around(inside, way) for name, way in (("height", X), ("width", Y), ("length", Z))}
