"""Cylindrical gear reducers, from a duty to checked STEP, DXF and drawings."""
