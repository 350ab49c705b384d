"""Equations: broken into lines once, then written as MathML, OMML or SVG."""
