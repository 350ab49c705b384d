"""The released names of what is now `answer_file`."""

from .answer_file import MOST_BYTES, Sheet, as_json, as_lines, checked_tolerance, read_sheet

__all__ = ["MOST_BYTES", "Sheet", "as_json", "as_lines", "checked_tolerance", "read_sheet"]
