"""Racks, the meshing equation, outlines, pairs, inspection sizes, bodies and analytic mass."""
