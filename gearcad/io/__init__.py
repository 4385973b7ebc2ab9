"""Reading specs and tables; writing files, the mass check and the report."""
