"""What would stop a complete reducer from being built or from running. Each check yields its faults in words.

A gear stands for all that it sweeps as it turns: its teeth are a full ring.
"""

import itertools
from functools import cached_property

import cadquery as cq
import numpy as np
from OCP.BOPAlgo import BOPAlgo_Builder

from gearcad import Gear, Shaft, cad
from gearcad.cad.recipes import build_form, location
from gearcad.reducer.enclosure import Step, enclosure_of
from gearcad.reducer.enclosure.fasteners import thread_of
from gearcad.reducer.enclosure.forms import Joined, Place, Turned, rectangle
from tests.housing.points import Body, tube

TOUCH = 0.02
"""Faces nearer than this bear on each other."""
WRENCHED = ("bolt", "screw", "nut", "plug", "sight glass")


def _swept(shape):
    if isinstance(shape, Shaft):
        return Turned(shape.section)
    teeth = rectangle((shape.root_diameter / 2 - 0.3, shape.tip_diameter / 2), (0, shape.width))
    return Joined((Turned(shape.blank.section), Turned(teeth)))


class Reducer:
    def __init__(self, design, enclosure=None):
        self.design, self.enclosure = design, enclosure or enclosure_of(design)
        self.plan, self.items = self.enclosure.plan, self.enclosure.items
        self.turning = {
            part.name: Body(part.name, _swept(part.shape), Place(part.position))
            for part in design.made_parts
            if isinstance(part.shape, Gear | Shaft)
        }
        self.fittings = {item.name: Body(item.name, item.product.form, item.place) for item in self.items}
        self.bodies = self.turning | self.fittings

    def holding(self, points, names):
        return [name for name in names if self.bodies[name].holds(points).any()]

    @cached_property
    def solids(self):
        return {product: cad.build_product(product) for product in self.enclosure.products}

    @cached_property
    def mass(self):
        fittings = sum(
            1e-9 * product.density * len(items) * self.solids[product].Volume()
            for product, items in self.enclosure.products.items()
        )
        return fittings + sum(part.mass.exact for part in self.design.made_parts)

    @cached_property
    def cells(self):
        """A box around the reducer, split by every part: each piece with the names of the parts it is in."""
        placed = {
            name: build_form(body.form).moved(location(body.place)) for name, body in self.turning.items()
        }
        for item in self.items:
            solids = self.solids[item.product].Solids()
            # Of a bearing, only the rings touch anything.
            for at, solid in enumerate(solids[:2]):
                placed[item.name + "'" * at] = solid.moved(location(item.place))
        low, high = np.array(self.enclosure.extent)
        box = cq.Solid.makeBox(*(high - low + 20), tuple(low - 10))
        builder, cells = BOPAlgo_Builder(), {}
        shapes = [(None, box), *((name, shape.Solids()[0]) for name, shape in placed.items())]
        for _, shape in shapes:
            builder.AddArgument(shape.wrapped)
        builder.SetNonDestructive(True)
        builder.Perform()
        assert not builder.HasErrors()
        for name, shape in shapes:
            for piece in [cq.Shape.cast(each) for each in builder.Modified(shape.wrapped)] or [shape]:
                cells.setdefault(piece, []).extend([name.rstrip("'")] if name else [])
        return cells


def invalid_solids(reducer):
    for product, shape in reducer.solids.items():
        if not all(solid.isValid() and solid.Volume() > 0 for solid in shape.Solids()):
            yield f"{product.name} is not valid"


def _in_mesh(design, piece, names):
    """The rings that a pinion's and its wheel's teeth sweep do overlap."""
    for stage in design.stages:
        if set(names) == set(stage.parts):
            box, face = piece.BoundingBox(), design.part(stage.parts[0]).position[2]
            return face - TOUCH < box.zmin and box.zmax < face + stage.pinion.width + TOUCH
    return False


def overlaps(reducer):
    for piece, names in reducer.cells.items():
        if len(names) > 1 and not _in_mesh(reducer.design, piece, names) and piece.Volume() > 1e-4:
            yield f"{' and '.join(names)} share {piece.Volume():.3g} mm³"
    for item in reducer.items:
        if item.product.kind == "bearing" and item.name.endswith("A_bearing"):
            # The rings, and one rolling element with its neighbours.
            members = item.product.form.members
            bodies = [
                Body("", each, Place())
                for each in (*members[:4], members[-1], members[len(members) // 2 + 1])
            ]
            for first, second in itertools.permutations(bodies, 2):
                if first.form != second.form and second.holds(first.samples(4000)).any():
                    yield f"the members of {item.name} overlap"


def leaks(reducer):
    """The oil's space must not reach the outside, nor the hole of any screw that is put in from there."""
    plan, free = reducer.plan, [piece for piece, names in reducer.cells.items() if not names]
    in_the_sump = plan.ends[0] + 2 * plan.wall, plan.floor + 1, plan.wall
    (oil,) = (piece for piece in free if piece.isInside(in_the_sump))
    if oil.BoundingBox().ymin < -plan.shaft_height:
        yield "the oil space is open"
        return
    wetted = set(oil.Faces())
    outside = {
        item.name
        for item in reducer.items
        if item.product.kind in ("bolt", "screw", "dowel", "washer") and item.step != Step.INNER_CAP
    }
    for piece, names in reducer.cells.items():
        if outside & set(names) and wetted & set(piece.Faces()):
            yield f"oil reaches {names[0]}"
    for name in ("drain_plug", "sight_glass", "breather", "input_seal", "output_seal"):
        if not any(name in names and wetted & set(piece.Faces()) for piece, names in reducer.cells.items()):
            yield f"{name} does not open into the oil space"


def rubbing_gears(reducer):
    """The model promises a wall's thickness all round each gear; the cast corners take a little of it."""
    gap = 0.95 * reducer.plan.wall
    still = [item.name for item in reducer.items if item.product.kind != "bearing"]
    for part in reducer.design.parts:
        tip, width, place = part.shape.tip_diameter / 2, part.shape.width, Place(part.position)
        rim = tube(place, tip + np.linspace(0, gap, 4), np.linspace(0, width, 5), 180)
        faces = tube(place, np.linspace(0.3, 1, 15) * tip, [-gap, -gap / 2, width + gap / 2, width + gap], 90)
        for name in reducer.holding(np.vstack([rim, faces]), still):
            yield f"{part.name} comes within {gap:g} mm of {name}"


def _bearing_on(reducer, name, way):
    """The parts that one would press on if it were pushed along Z."""
    body = reducer.bodies[name]
    axis, reach = Place((body.place.origin[0], 0.0, 0.0)), body.high[1]
    if name in reducer.turning:
        shape = reducer.design.part(name).shape
        ends = shape.blank.hub_span if isinstance(shape, Gear) else (shape.start, shape.end)
        z = body.place.origin[2] + ends[way > 0]
    else:
        bearing = next(each for each in reducer.design.bearings if name == f"{each.name}_bearing")
        z = bearing.position[2] + way * bearing.width / 2
    radii = np.arange(1, reach, 0.1)
    own, beyond = (tube(axis, radii, [z + each * way * TOUCH], 2) for each in (-1, 1))
    return reducer.holding(beyond[body.holds(own)], set(reducer.bodies) - {name})


def _mounted(design):
    """What slides onto a shaft, in its order."""
    return [*(part for part in design.parts if not part.shape.body.shaft), *design.spacers]


def loose_shafts(reducer):
    """From each cover, through the bearing and any spacer and hub, to a shoulder of the shaft."""
    design = reducer.design
    mounted = {part.name for part in _mounted(design)}
    for bearing in design.bearings:
        name, inwards = f"{bearing.name}_bearing", 1 if bearing.name.endswith("A") else -1
        holders = set(_bearing_on(reducer, name, -inwards))
        if holders not in ({f"{bearing.name}_cover"}, {"housing_base", "inner_bearing_cap"}):
            yield f"{name} is held by {holders or 'nothing'}"
        (pressed, *more) = _bearing_on(reducer, name, inwards) or [None]
        while pressed in mounted and not more:
            (pressed, *more) = _bearing_on(reducer, pressed, inwards) or [None]
        if more or pressed not in reducer.turning or design.part(pressed).axis != bearing.axis:
            yield f"{name} holds {pressed} {more}"


def _path(body, way, distance, count=1500):
    points = body.samples(count)[:250]
    stagger = np.random.default_rng(0).random((len(points), 1))
    steps = (np.arange(40)[:, None, None] + stagger) * distance / 40
    return (points + steps * np.array(way)).reshape(-1, 3)


def blocked_gears(reducer):
    """Each bored gear, and then its spacer, must slide on from the shaft's end on the spacer's side."""
    design = reducer.design
    fitted = set(reducer.turning) - {part.name for part in _mounted(design)}
    for part in _mounted(design):
        gear, spacer = (design.part(part.name.removesuffix("_spacer") + each) for each in ("", "_spacer"))
        way = np.sign(spacer.position[2] - gear.position[2] - gear.shape.width / 2)
        on_its_axis = [reducer.bodies[name] for name in fitted if design.part(name).axis == part.axis]
        body = reducer.bodies[part.name]
        end = max(way * z for each in on_its_axis for z in (each.low[2], each.high[2]))
        bore = part.shape.body.bore if isinstance(part.shape, Gear) else part.shape.bore
        heights = way * np.arange(way * (body.low[2] + body.high[2]) / 2, end, 0.5)
        swept = tube(Place((part.position[0], 0.0, 0.0)), [bore / 2 + TOUCH], heights, 1)
        for name in reducer.holding(swept, [each.name for each in on_its_axis]):
            yield f"{name} is in the way of {part.name}"
        fitted.add(part.name)


def blocked_parts(reducer):
    """Each item must come in a straight line to its place, past all that was fitted before it."""
    fitted = list(reducer.turning)
    bearings = [item.name for item in reducer.items if item.step == Step.SHAFTS]
    for item in reducer.items:
        body, kind = reducer.bodies[item.name], item.product.kind
        length = np.abs((body.high - body.low) @ item.approach)
        if kind in ("nut", "washer"):
            bolt = reducer.bodies[item.name.replace(f"_{kind}", "")]
            length = item.place.origin[1] - bolt.low[1]
        elif kind in ("seal", "cover", "shim", "bearing"):
            length = 0.6 * (reducer.enclosure.extent[1][2] - reducer.enclosure.extent[0][2])
        before = fitted
        if kind == "bearing":
            axis = item.name[: -len("_A_bearing")]
            before = [name for name in reducer.turning if reducer.design.part(name).axis == axis]
        if kind == "casting":
            # It is quicker to move the shafts than the casting.
            way, half = -np.array(item.approach), [item.name]
            for name in (*reducer.turning, *bearings, *(each for each in fitted if "cap" in each)):
                if reducer.holding(_path(reducer.bodies[name], way, length), half):
                    yield f"{name} is in the way of {item.name}"
        else:
            for name in reducer.holding(_path(body, item.approach, length), before):
                yield f"{name} is in the way of {item.name}"
        fitted.append(item.name)


def cramped_spanners(reducer):
    """A ring spanner or socket is under 1.6 times as wide as the flats, and needs a head's height above."""
    for item in reducer.items:
        if item.product.kind in WRENCHED:
            hexagon = next(each for each in item.product.form.lumps if not isinstance(each, Turned))
            flats, start = 2 * hexagon.outline.polygon()[:, 1].max(), hexagon.place.origin[2]
            share = 0.8 if item.product.kind in WRENCHED[:3] else 0.7
            heights = start + np.linspace(0.6, 2 * hexagon.length + 0.6, 6)
            room = tube(item.place, np.linspace(0.6, share, 3) * flats, heights)
            others = {
                each.name for each in reducer.items if each.step <= item.step or item.step > Step.INNER_CAP
            }
            for name in reducer.holding(room, (others | set(reducer.turning)) - {item.name}):
                yield f"{name} is in the way of the spanner for {item.name}"
    bolt = reducer.plan.foundation_bolt
    for hole in reducer.enclosure.item("housing_base").product.holes:
        if hole.purpose == "foundation bolt":
            heights = np.linspace(0.1, bolt.washer_thickness + 2 * bolt.nut_height, 6)
            room = tube(hole.place, np.linspace(0.1, 0.8, 6) * bolt.across_flats, heights)
            for name in reducer.holding(room, reducer.fittings):
                yield f"{name} is in the way of a foundation bolt's spanner"


def unsupported_fasteners(reducer):
    """Each head and washer must bear all the way round, and each screw have metal around its tip."""
    for item in reducer.items:
        if item.product.kind in ("bolt", "screw") and item.name != "jack_screw":
            thread = thread_of(item.product.thread)
            under = tube(item.place, [0.49 * thread.across_flats], [-TOUCH])
            length = -item.product.form.lumps[1].outline.polygon()[:, 1].min()
            around = tube(item.place, [0.6 * thread.d], [thread.d * 0.1 - length, thread.d * 0.9 - length])
            if item.product.kind == "bolt":
                washer = reducer.enclosure.item(item.name.replace("bolt_", "bolt_washer_"))
                around = tube(washer.place, [0.49 * thread.washer_diameter], [-TOUCH])
                if (
                    item.place.origin[1] - length
                    > washer.place.origin[1] - thread.washer_thickness - thread.nut_height
                ):
                    yield f"{item.name} does not reach through its nut"
            for points in (under, around):
                if not any(body.holds(points).all() for body in reducer.fittings.values()):
                    yield f"{item.name} does not hold all the way round"


def wrong_mass(reducer):
    built, weighed = reducer.mass, reducer.design.criteria.mass
    if abs(built / weighed - 1) > 0.05:
        yield f"the solids weigh {built:.4g} kg, and the search weighed {weighed:.4g} kg"


CHECKS = (
    invalid_solids,
    overlaps,
    leaks,
    rubbing_gears,
    loose_shafts,
    blocked_gears,
    blocked_parts,
    cramped_spanners,
    unsupported_fasteners,
    wrong_mass,
)
