"""Reads a user's TOML, JSON, CSV and Excel files, in whatever encoding and number format they were saved.

A table goes from `text` or `workbook` to `grids` (rows of cells), and then to `table`, which finds the header
with `columns` and reads each value with `cells`.
"""
