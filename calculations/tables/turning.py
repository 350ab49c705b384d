"""The released names of what is now `transposed`."""

from .transposed import Labelled, turned

__all__ = ["Labelled", "turned"]
