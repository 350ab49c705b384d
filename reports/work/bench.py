"""The released names of what is now `workspace`."""

from .workspace import FINISH, TASK, Bench, Part, parts_of

__all__ = ["FINISH", "TASK", "Bench", "Part", "parts_of"]
