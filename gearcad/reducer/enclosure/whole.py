"""A design's enclosure, put together."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from gearcad.geometry.gear import Gear
from gearcad.geometry.shaft import Shaft
from gearcad.reducer.design import Design
from gearcad.reducer.enclosure import castings
from gearcad.reducer.enclosure.covers import add_bearings_and_covers
from gearcad.reducer.enclosure.extent import extent_of
from gearcad.reducer.enclosure.feet import add_foundation_holes, with_reachable_bolts
from gearcad.reducer.enclosure.forms import DOWN, UP, Place, Vector
from gearcad.reducer.enclosure.inner_wall import add_inner_wall
from gearcad.reducer.enclosure.inspection_cover import add_inspection_cover
from gearcad.reducer.enclosure.items import Item, Kit, NoHousingError, Product, Step
from gearcad.reducer.enclosure.joint import add_joint
from gearcad.reducer.enclosure.oil_fittings import add_oil_fittings
from gearcad.reducer.enclosure.plan import Plan, plan_of
from gearcad.reducer.enclosure.planets import planet_bearings

_WHAT_IS_MEASURED = "The reducer's size is over its castings and covers. The housing's mass is an estimate."


@dataclass(frozen=True, eq=False)
class Enclosure:
    plan: Plan
    items: tuple[Item, ...]
    """In the fitting order."""
    shaft_ends: tuple[Vector, ...]

    @cached_property
    def extent(self) -> tuple[Vector, Vector]:
        return extent_of(((item.product.form, item.place) for item in self.items), self.shaft_ends)

    @property
    def products(self) -> dict[Product, list[Item]]:
        """Each with its uses: first those to be made, from the base on."""
        uses = defaultdict(list)
        for item in sorted(
            self.items, key=lambda item: (item.product.kind != "casting", not item.product.made)
        ):
            uses[item.product].append(item)
        return dict(uses)

    def item(self, name: str) -> Item:
        return next(item for item in self.items if item.name == name)


def _shaft_ends(design: Design) -> Iterator[Vector]:
    for part in (*design.parts, *design.shafts):
        shaft = part.shape.body.shaft if isinstance(part.shape, Gear) else part.shape
        if isinstance(shaft, Shaft):
            yield from ((part.position[0], 0.0, part.position[2] + z) for z in (shaft.start, shaft.end))


def enclosure_of(design: Design) -> Enclosure:
    """Raises NoHousingError for a design that the housing's rules do not cover."""
    plan, kit = with_reachable_bolts(plan_of(design)), Kit()
    add_bearings_and_covers(plan, kit)
    if plan.coaxial:
        add_inner_wall(plan, kit)
    add_joint(plan, kit)
    add_foundation_holes(plan, kit)
    add_oil_fittings(plan, kit)
    add_inspection_cover(plan, kit)
    base, lid = castings.base(plan, kit), castings.lid(plan, kit)
    halves = [Item(base.name, base, Place(), Step.BASE, DOWN)]
    halves.append(Item(lid.name, lid, Place(), Step.LID, UP, on_lid=True))
    items = sorted([*halves, *kit.items], key=lambda item: item.step)
    return Enclosure(plan, tuple(items), tuple(_shaft_ends(design)))


def fittings_of(design: Design) -> dict[Product, list[Item]]:
    """What the complete assembly has beside the design's made parts."""
    return planet_bearings(design) if design.spec.planetary else enclosure_of(design).products


def why_no_housing(design: Design) -> str | None:
    """A sentence, or None for a design that has one."""
    try:
        enclosure_of(design)
    except NoHousingError as error:
        return str(error)
    return None


def _overhangs(design: Design, enclosure: Enclosure) -> Iterator[str]:
    """The search keeps the castings and covers within the spec's limits, but not what is screwed to them."""
    limits = design.spec.limits
    if not (limits.width or limits.height or limits.length):
        return
    low, high = extent_of((item.product.form, item.place) for item in enclosure.items)
    for at, (name, cause) in enumerate(
        (
            ("width", "plugs and lugs"),
            ("height", "inspection cover and breather"),
            ("length", "covers' screws"),
        )
    ):
        most, size = getattr(limits, name), high[at] - low[at]
        if most and size > most >= getattr(design.estimates, name):
            yield (
                f"Over its {cause}, the reducer's {name} is {size:.4g} mm, and limits.{name} is {most:g} mm. "
                "Lower the limit by the difference if they must keep to it too."
            )


def with_housing_remarks(design: Design) -> Design:
    """With a note on its housing or the lack of one, and a warning for each limit that fittings overstep."""
    try:
        note, warnings = _WHAT_IS_MEASURED, tuple(_overhangs(design, enclosure_of(design)))
    except NoHousingError as error:
        note, warnings = str(error), ()
    return design.replace(
        notes=tuple(dict.fromkeys((*design.notes, note))),
        warnings=tuple(dict.fromkeys((*design.warnings, *warnings))),
    )
