"""The sheets of a complete reducer, with their titles, notes and tables."""

from functools import cache

from gearcad.drawing import notes
from gearcad.drawing.design import reducer_table, verdict
from gearcad.drawing.drafting.frame import Title
from gearcad.drawing.drafting.sheet import Block, Contents, Sheet, compose
from gearcad.drawing.drafting.sheet_units import lettered_in, weight, weight_heading
from gearcad.drawing.drafting.tables import Column, Row, table
from gearcad.drawing.housing.assembly import Assembly
from gearcad.drawing.housing.castings import Cap, Casting, Half
from gearcad.drawing.housing.covers import Cover, Flat
from gearcad.drawing.housing.instructions import fitting_notes
from gearcad.drawing.housing.views import Projector
from gearcad.drawing.listing import Line, listed_parts, mass_of, product_numbers
from gearcad.drawing.part import notes_block
from gearcad.reducer.design import Design
from gearcad.reducer.enclosure import Enclosure, Product

ASSEMBLY_NUMBER = "GA"

_LIST_COLUMNS = Column(11, 0.5), Column(9, 0.5), Column(48), Column(64), Column(30), Column(18, 1)
_HALVES = {"housing_base": -1, "housing_lid": 1}
_SMALLEST_ASSEMBLY, _SMALLEST_HALF, _SMALLEST_PART = 300.0, 260.0, 70.0
"""The least size on paper of the views together, if they are reduced."""
_AS_CAST = (
    "Surfaces with no finish given stay as cast: in the shape of the part's STEP file, and within "
    "ISO 8062-3, grade DCTG 11."
)
_HOW_DRAWN = (
    "S–S lies in the joint, so the base is not hatched. The keys are shown turned towards the viewer. A made "
    "part's drawing number is its item number."
)


class HousingSheets:
    def __init__(self, design: Design, enclosure: Enclosure, projector: Projector) -> None:
        self.design, self.enclosure, self.projector = design, enclosure, projector
        self._numbers = product_numbers(design, enclosure)
        self._volume = cache(projector.volume)

    @property
    def lines(self) -> list[Line]:
        """The parts list, with its sizes in the units of any sheet that is being lettered."""
        return listed_parts(self.design, self.enclosure, self._volume)

    def _drawn(self, product: Product) -> Casting | Flat:
        plan, projector = self.enclosure.plan, self.projector
        if product.name in _HALVES:
            return Half(product, plan, projector, self.design.stages, _HALVES[product.name])
        if product.kind == "casting":
            return Cap(product, plan, projector)
        return (Cover if product.kind == "cover" else Flat)(product, projector)

    def part(self, product: Product) -> Sheet:
        """The sheet of a casting, cover, shim or gasket."""
        item = self._numbers[product]
        title = Title(
            product.name,
            product.title,
            f"{item:02}",
            product.material,
            "",
            mass_of(product, self._volume),
        )
        with lettered_in(self.design.spec.reducer.units):
            drawn, general = self._drawn(product), notes.general()
            if product.kind == "casting":
                general[-1] = f"{_AS_CAST} Deburr all edges."
            elif product.kind in ("shim", "gasket"):
                del general[-1]
            texts = notes_block(title, [*verdict(self.design), *general, *drawn.notes()])
            smallest = _SMALLEST_HALF if product.name in _HALVES else _SMALLEST_PART
            return compose(
                Contents(title, drawn.views, drawn.size, drawn.table, texts, smallest_reduced=smallest)
            )

    def _parts_list(self) -> Block:
        rows: list[Row] = [
            ("Item", "Qty", "Name", "Description or designation", "Material", weight_heading())
        ]
        for source, heading in (("made", "Parts to be made"), ("bought", "Parts to be bought")):
            rows.append(heading)
            for part, designation in (each for each in self.lines if each.source == source):
                names = part.name, part.description
                if designation:
                    names = part.description.removesuffix(designation), designation
                rows.append((str(part.item), str(part.quantity), *names, part.material, weight(part.mass)))
        return Block(table(_LIST_COLUMNS, rows))

    def assembly(self, name: str) -> Sheet:
        design, enclosure = self.design, self.enclosure
        drawn = Assembly(design, enclosure, self.projector, self._numbers)
        mass = sum(part.quantity * part.mass for part, _ in self.lines)
        title = Title(name, "Assembly, without oil", ASSEMBLY_NUMBER, mass=mass, general_tolerances="")
        with lettered_in(design.spec.reducer.units):
            texts = notes_block(title, [*verdict(design), _HOW_DRAWN, *fitting_notes(design, enclosure)])
            return compose(
                Contents(
                    title,
                    drawn.views,
                    drawn.size,
                    None,
                    texts,
                    [reducer_table(design)],
                    self._parts_list(),
                    _SMALLEST_ASSEMBLY,
                )
            )
