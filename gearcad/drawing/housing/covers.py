"""The views of bearing covers, and of the flat parts: shims, the inspection cover and its gasket."""

import cmath
import math
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

from gearcad.drawing.drafting import symbols
from gearcad.drawing.drafting.dimensions import fitted, line_ends
from gearcad.drawing.drafting.lettering import number
from gearcad.drawing.drafting.marks import Layer, center_line, cross, ring
from gearcad.drawing.drafting.sheet import Block
from gearcad.drawing.drafting.sheet_units import length, surface_finish
from gearcad.drawing.housing import tolerances
from gearcad.drawing.housing.holes import callout, center_marks
from gearcad.drawing.housing.views import FRONT, LEFT, Projector, View, arranged, seen
from gearcad.drawing.views.cut_gear import OVERHANG
from gearcad.reducer.enclosure import Product
from gearcad.reducer.enclosure.forms import ORIGIN

_LEAVES = (0.05, 0.1, 0.2)
"""The thicknesses in a pack of shims."""


class Flat:
    """One view of a part that is cut from sheet. A note gives its thickness."""

    table = None

    def __init__(self, product: Product, projector: Projector) -> None:
        self.product, self.face = product, projector.view([(product, ORIGIN)], FRONT)
        self.sizes = {name: value for name, value, _ in product.sizes}
        self.centers = [seen(hole.place.origin, FRONT) for hole in product.holes]

    @property
    def size(self) -> tuple[float, float]:
        box = View(self.face, 1).part
        return box.width, box.height

    def notes(self) -> Iterator[str]:
        if "thickness" in self.sizes:
            yield f"Thickness {length(self.sizes['thickness'])}."
        if "screw circle" in self.sizes:
            angles = sorted({round(abs(math.degrees(cmath.phase(at))), 1) for at in self.centers})
            listed = ", ".join(f"±{number(angle)}°" for angle in angles)
            yield f"The screws' holes lie at {listed} from the level centre line."
        if self.product.kind == "shim":
            thin, medium, thick = map(length, _LEAVES)
            yield f"Cut leaves of {thin}, {medium} and {thick}, enough for twice this thickness."

    def _size(
        self, view: View, name: str, middle: complex, side: complex, sign: str = "Ø"
    ) -> list[tuple[complex, complex]]:
        """One of the product's sizes, evenly about a point. Gives the ends of its dimension line."""
        size, fit = next(each[1:] for each in self.product.sizes if each[0] == name)
        template = fitted(size, fit, sign) if fit else sign + "<>" if sign else ""
        return line_ends(
            view.measure(name, middle - 0.5j * side * size, middle + 0.5j * side * size, side, template)
        )

    def _round(self, face: View) -> None:
        """Where a neighbour is close, the rim has a flat."""
        face.add(ring(Layer.CENTER, 0, face.scale * self.sizes["screw circle"] / 2))
        if "bore" in self.sizes:
            self._size(face, "bore", 0, -1)
        self._size(face, "screw circle", 0, -1)
        if "diameter" in self.sizes:
            self._size(face, "diameter", 0, -1)
        for name, way in (("left", -1), ("right", 1)):
            edge = face.extreme(way, -1j)
            if edge.imag < -0.05 * face.part.height:
                face.measure(f"{name} flat", edge, 1j * face.part.bottom, -1j)

    def _oblong(self, face: View) -> None:
        box, radius = face.part, self.sizes["corner radius"]
        holes = list(zip(self.product.holes, self.centers, strict=True))
        screws = [at for hole, at in holes if not hole.thread]
        corner = min(screws, key=lambda at: at.real + at.imag)
        for side, direction in ((-1j, 1), (-1, 1j)):
            row = [at for at in screws if abs(((at - corner) / side).real) < 0.01]
            for first, second in pairwise(sorted(row, key=lambda at: (at / direction).real)):
                face.measure("screw pitch", first, second, side)
        for hole, at in holes:
            if hole.thread and at:
                face.measure(f"{hole.purpose} from the middle", at, 1j * box.top, 1j)
        if rim := self.sizes.get("rim"):
            face.measure("opening length", complex(box.left + rim), complex(box.right - rim), 1j)
            face.measure("opening width", 1j * (box.bottom + rim), 1j * (box.top - rim), 1)
        self._size(face, "length", 1j * (box.bottom + radius), -1j, "")
        self._size(face, "width", box.left + radius, -1, "")
        way = cmath.rect(1, -math.pi / 4)
        face.note(
            f"R{length(radius)}", [(complex(box.right - radius, box.bottom + radius) + radius * way, way)]
        )

    def _face(self, scale: float) -> View:
        face = View(self.face, scale)
        across, up = cross(0, scale * face.part.right + OVERHANG)[0], 1j * (scale * face.part.top + OVERHANG)
        face.add(across, center_line(-up, up), *center_marks(self.product.holes, FRONT, scale))
        (self._round if "screw circle" in self.sizes else self._oblong)(face)
        face.clear_labels()
        alike = defaultdict(list)
        for hole, at in zip(self.product.holes, self.centers, strict=True):
            way = cmath.rect(1, math.pi / 4 if at.real >= 0 else 0.75 * math.pi)
            alike[callout(hole)].append((at + way * hole.diameter / 2, way))
        for words, rims in alike.items():
            rims.sort(key=lambda rim: -rim[0].imag - rim[0].real)
            face.note(f"{len(rims)} × {words}" if len(rims) > 1 else words, rims)
        return face

    def views(self, scale: float) -> list[Block]:
        return [Block(self._face(scale).marks)]


class Cover(Flat):
    """Seen from outside, and cut upright through its axis."""

    def __init__(self, product: Product, projector: Projector) -> None:
        super().__init__(product, projector)
        self.cut = projector.section(product, ORIGIN, LEFT)

    @property
    def size(self) -> tuple[float, float]:
        width, height = super().size
        return width + self.sizes["flange thickness"] + self.sizes["spigot length"], height

    def notes(self) -> Iterator[str]:
        yield from super().notes()
        yield "Turn the spigot, its end and the flange's inner face in one setting."
        if "seal bore" in self.sizes:
            yield f"The seal's bore {surface_finish(tolerances.FACED)}. Round its edge."
        else:
            yield "The recess on the outside is cast, as the part's STEP file has it."

    def _section(self, scale: float) -> View:
        cut, sizes = View(self.cut, scale), self.sizes
        end, outside = -sizes["spigot length"], sizes["flange thickness"]
        spigot, rim = 0.5j * sizes["spigot diameter"], 0.5j * sizes["flange diameter"]
        cut.add(center_line(scale * end - OVERHANG, scale * outside + OVERHANG))
        cut.add(
            *(
                center_line(scale * at.imag * 1j - 1.5, scale * complex(outside, at.imag) + 1.5)
                for at in self.centers
                if abs(at.real) < 0.01
            )
        )
        self._size(cut, "spigot bore", end, -1)
        cut.place(
            symbols.datum(
                "A", [(at, way) for at, way in self._size(cut, "spigot diameter", end, -1) if way.imag < 0]
            )
        )
        if "seal bore" in sizes:
            back = outside - sizes["seal depth"]
            self._size(cut, "shaft passage", back, 1)
            ends = self._size(cut, "seal bore", outside, 1)
            limit = tolerances.face_runout(sizes["seal bore"])
            cut.measure("seal depth", back + 0.5j * sizes["seal bore"], outside + rim, 1j)
        self._size(cut, "flange diameter", outside, 1)
        inside = 0.5j * sizes["spigot bore"]
        cut.measure("spigot bore depth", end + inside, end + sizes["spigot bore depth"] + inside, 1j)
        cut.measure("spigot length", end - spigot, -rim, -1j, "<>")
        cut.measure("flange thickness", -rim, outside - rim, -1j, "<>")
        if "seal bore" in sizes:
            cut.place(symbols.tolerance_frame("runout", limit, "A", ends))
        limit = tolerances.face_runout(sizes["spigot diameter"])
        faces = [
            (scale * way * (share * rim + (1 - share) * spigot), -1 + 0j)
            for way in (1, -1)
            for share in (0.9, 0.2)
        ]
        cut.place(symbols.tolerance_frame("runout", limit, "A", faces))
        tops = [scale * (share * end + spigot) for share in (0.8, 0.5)]
        cut.place(symbols.roughness(tolerances.FACED, [(at.conjugate(), -1j) for at in tops], tops))
        cut.clear_labels()
        cut.title("S–S")
        return cut

    def views(self, scale: float) -> list[Block]:
        face = self._face(scale)
        face.cutting_plane(1j * face.part.bottom, 1j * face.part.top, 1)
        return [arranged(face, self._section(scale))]
