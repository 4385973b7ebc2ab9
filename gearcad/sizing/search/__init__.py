"""The grid, and the three ways of searching it."""
