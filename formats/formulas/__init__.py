"""Horn formulas and one-in-three instances as files."""
