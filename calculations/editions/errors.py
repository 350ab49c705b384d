"""What is wrong with an edition, and where."""

from calculations.methods.inputs import InputError


class EditionError(InputError):
    """`key` is the item's address, `field` its setting to blame, and `case` the case within that."""

    def __init__(self, message: str, key: str = "", field: str = "", case: str = "") -> None:
        super().__init__(message, key)
        self.field, self.case = field, case


class RepeatedKey(EditionError):
    """Blames the second new item with this key."""


class FormulaError(EditionError):
    """Blames the characters of `text` from `start` to `end`."""

    def __init__(self, message: str, text: str, start: int, end: int) -> None:
        super().__init__(message)
        self.text, self.start, self.end = text, start, max(end, start + 1)

    def pieces(self, margin: int = 50) -> tuple[str, str, str]:
        """The text before the place, at it and after it, cut to fit a line."""
        start, end = self.start, min(self.end, self.start + margin)
        before = ("…" if start > margin else "") + self.text[max(start - margin, 0) : start]
        after = self.text[end : end + margin] + ("…" if len(self.text) > end + margin else "")
        return before, self.text[start:end] or " ", after
