"""The housing and all its fittings, described without a CAD kernel, in the design's own frame and in mm.

The shafts run along Z and stand along +X; the joint is y = 0, and the feet are at −Y.

    enclosure = enclosure_of(design)    # raises NoHousingError; why_no_housing(design) gives its words
    enclosure.plan        # the main sizes: walls, flanges, feet, and `seats`, one for each shaft
    enclosure.products    # the lines of a parts list, made or bought; a made one has its `holes`
    enclosure.items       # each use of a product: its name, `place`, `step`, `approach` and `on_lid`
    enclosure.extent      # the least and greatest x, y and z of it all, with the shafts' ends

Gears, shafts, keys and spacers stay in `Design.made_parts`. Base, lid and bearing cap have the design's
frame for their own. `cad.build_product(product)` gives a product's solid in its own frame, and
`cad.build_assembly(design, complete=True)` has one child for each item and made part, by its name.

To read it, start at `whole.enclosure_of`. `plan` fixes the main sizes. Then `covers`, `inner_wall`, `joint`,
`feet`, `oil_fittings` and `inspection_cover` each add their items to a `Kit`, with the pads and holes that
they need. Last, `castings` puts base and lid together around those. `forms` describes the solids.
"""

from gearcad.reducer.enclosure.items import Hole, Item, NoHousingError, Product, Step
from gearcad.reducer.enclosure.whole import (
    Enclosure,
    enclosure_of,
    fittings_of,
    why_no_housing,
    with_housing_remarks,
)

__all__ = [
    "Enclosure",
    "Hole",
    "Item",
    "NoHousingError",
    "Product",
    "Step",
    "enclosure_of",
    "fittings_of",
    "why_no_housing",
    "with_housing_remarks",
]
