"""Solids that a user has made or changed in CadQuery."""

import cadquery as cq

from gearcad.errors import InputError


def solids_of(model: object) -> list[cq.Solid]:
    """The valid solids of a Shape, a Workplane or an Assembly, in their places."""
    if isinstance(model, cq.Assembly):
        model = model.toCompound()
    shapes = model.vals() if isinstance(model, cq.Workplane) else [model]
    solids = [solid for shape in shapes if isinstance(shape, cq.Shape) for solid in shape.Solids()]
    if not solids:
        remedy = "If faces or edges are selected, go back to the solid with .end() or .findSolid()."
        raise InputError(f"The {type(model).__name__} holds no solid to export. {remedy}")
    if not all(solid.isValid() and solid.Volume() > 0 for solid in solids):
        raise InputError(
            "The solid is not valid, so no file of it could be trusted. Find the step after which "
            ".isValid() turns false, and change its size a little."
        )
    return solids


def together(solids: list[cq.Solid]) -> cq.Shape:
    """One solid as it is, or several as a compound."""
    return cq.Compound.makeCompound(solids) if solids[1:] else solids[0]
