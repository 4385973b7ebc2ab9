"""Loaded tooth contact by thin slices, on the flanks of any rack. It is no standard's method.

Read it in this order:

    tooth_pair      the gap and the stiffness of one pair of teeth, as it rolls through the mesh
    alignment       the gap across the face, from the mounting and the pinion's own deflection
    slices          how all pairs and slices share the load
    analysis        the figures and maps that follow from that
    modifications   the tip relief, crowning and helix correction that give the best figures
"""

from gearcad.rating.contact.alignment import Alignment
from gearcad.rating.contact.analysis import analyze_contact
from gearcad.rating.contact.modifications import design_modifications
from gearcad.rating.contact.results import ContactCase, LoadedContact

__all__ = ["Alignment", "ContactCase", "LoadedContact", "analyze_contact", "design_modifications"]
