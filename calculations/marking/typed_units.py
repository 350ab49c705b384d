"""The released names of what is now `calculations.answers.units`."""

from calculations.answers.unit_names import DIMENSIONS, Dimension, Measure
from calculations.answers.units import UnknownUnitError, factors

__all__ = ["DIMENSIONS", "Dimension", "Measure", "UnknownUnitError", "factors"]
