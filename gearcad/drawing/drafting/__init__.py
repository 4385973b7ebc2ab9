"""The means of drawing any part: marks, lettering, dimensions, symbols, tables and the sheet."""
