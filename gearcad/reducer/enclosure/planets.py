"""The bearings inside a planetary reducer's planets. It has no other fittings, since it has no housing."""

from typing import NamedTuple

from gearcad.reducer import records
from gearcad.reducer.bearing_options import special_bearing
from gearcad.reducer.design import Design
from gearcad.reducer.enclosure.bearing_forms import bearing_product
from gearcad.reducer.enclosure.forms import ALONG, ORIGIN, Loose, Place, Turned
from gearcad.reducer.enclosure.items import Item, Product, Step
from gearcad.standards.bearings import find_bearing


def _product(record: records.Bearing) -> Product:
    """One that the catalogue lacks looks like the others of its type."""
    d, D, B = record.bore, record.outer_diameter, record.width
    name = f"special_{d:g}x{D:g}x{B:g}"
    special = special_bearing(d, record.type)._replace(designation=name, D=D, B=B, F=(3 * d + D) / 4)
    return bearing_product(find_bearing(record.designation or "") or special, record.to_order or name)


class OrderedBearing(NamedTuple):
    """One line of the parts list, which several stages may share."""

    product: Product
    uses: list[records.Bearing]

    @property
    def quantity(self) -> int:
        return sum(1 + len(each.copies) for each in self.uses)

    @property
    def _members(self) -> list[Turned]:
        assert isinstance(self.product.form, Loose)
        return [each for each in self.product.form.members if isinstance(each, Turned)]

    @property
    def rings(self) -> list[Turned]:
        return [each for each in self._members if each.place == ORIGIN]

    @property
    def rolling_elements(self) -> list[Turned]:
        return [each for each in self._members if each.place != ORIGIN]

    @property
    def volume(self) -> float:
        """Of its model, in mm³: from the outlines, with no solid."""
        return sum(abs(each.outline.revolved_moment(0)) for each in self._members)


def ordered_bearings(design: Design) -> list[OrderedBearing]:
    """The planets' bearings, in the order of the parts list."""
    found: dict[Product, list[records.Bearing]] = {}
    for record in design.bearings:
        if record.axis == "planet":
            found.setdefault(_product(record), []).append(record)
    return [OrderedBearing(*each) for each in found.items()]


def planet_bearings(design: Design) -> dict[Product, list[Item]]:
    """As `Enclosure.products`. The two of a planet face each other."""
    found: dict[Product, list[Item]] = {}
    for record in design.bearings:
        product, positions = _product(record), (record.position, *record.copies)
        for number, position in enumerate(positions, start=1):
            place = Place(position) if position[2] > record.position[2] else Place(position).flipped()
            item = Item(
                f"{record.name}_{number}", product, place.moved(z=-record.width / 2), Step.SHAFTS, ALONG
            )
            found.setdefault(product, []).append(item)
    return found
