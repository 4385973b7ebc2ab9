"""The whole parts list: what is to be made, and what is to be bought."""

from collections.abc import Callable, Iterator
from typing import Literal, NamedTuple

from gearcad.drawing.design import ListedPart, parts_list
from gearcad.geometry.shaft import Key
from gearcad.reducer.design import Design
from gearcad.reducer.enclosure import Enclosure, Product, fittings_of


class Line(NamedTuple):
    """A part, and how to get it."""

    part: ListedPart
    designation: str = ""
    """What to order. A part that is made has none."""

    @property
    def source(self) -> Literal["made", "bought"]:
        return "bought" if self.designation else "made"


def _line(item: int, product: Product, quantity: int, mass: float) -> Line:
    part = ListedPart(item, product.name, quantity, product.title, product.material, "", mass)
    return Line(part, product.designation)


def product_numbers(design: Design, enclosure: Enclosure) -> dict[Product, int]:
    """They follow those of the layout sheet. Made ones come first, and bought ones stand by their kinds."""
    kinds = list(dict.fromkeys(product.kind for product in enclosure.products))
    ordered = sorted(
        enclosure.products,
        key=lambda each: (
            () if each.made else (kinds.index(each.kind), each.thread, len(each.name), each.name)
        ),
    )
    return {product: item for item, product in enumerate(ordered, len(design.made_parts) + 1)}


def turning_parts(design: Design) -> Iterator[Line]:
    """Gears, shafts, keys and spacers; and the bearings of planets."""
    for listed, part in zip(parts_list(design), design.made_parts, strict=True):
        yield Line(listed, listed.description.removeprefix("Key ") if isinstance(part.shape, Key) else "")
    of_planets = fittings_of(design) if design.spec.planetary else {}
    for item, (product, uses) in enumerate(of_planets.items(), len(design.made_parts) + 1):
        mass = next(each.mass for each in design.bearings if uses[0].name.startswith(each.name))
        yield _line(item, product, len(uses), mass)


def mass_of(product: Product, volume: Callable[[Product], float]) -> float:
    """To six figures: the last ones would differ from one computer to the next."""
    return float(f"{1e-9 * product.density * volume(product):.6g}")


def listed_parts(design: Design, enclosure: Enclosure, volume: Callable[[Product], float]) -> list[Line]:
    """By item number. A bearing's mass is the catalogue's, and any other product's is that of its solid."""
    lines, uses = list(turning_parts(design)), enclosure.products
    catalogue = {enclosure.item(f"{s.axis}_A_bearing").product: s.bearing.mass for s in enclosure.plan.seats}
    for product, item in product_numbers(design, enclosure).items():
        mass = catalogue.get(product) or mass_of(product, volume)
        lines.append(_line(item, product, len(uses[product]), mass))
    return lines
