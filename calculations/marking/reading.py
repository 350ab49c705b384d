"""The released names of what is now `calculations.answers`."""

from calculations.answers.numbers import LARGEST_POWER, LONGEST
from calculations.answers.reading import is_blank, read_number
from calculations.answers.reasons import REASONS, UnreadableError, why

__all__ = ["LARGEST_POWER", "LONGEST", "REASONS", "UnreadableError", "is_blank", "read_number", "why"]
