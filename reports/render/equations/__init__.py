"""Equations: broken into lines once, and laid out as boxes for the PDF."""
