"""The former name of `marked_work`."""

from .marked_work import Line, Part, Sheet

__all__ = ["Line", "Part", "Sheet"]
