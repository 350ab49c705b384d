"""ЄСКД drawing sheets from a solution, as PDF and DXF."""
