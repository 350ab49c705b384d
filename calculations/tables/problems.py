"""What reading a file can find wrong."""

from dataclasses import dataclass

from django.utils.translation import gettext as _


class Unreadable(ValueError):
    """A file or a cell that can't be read. The message is for the person who sent it."""


@dataclass(frozen=True)
class Problem:
    message: str
    row: int | None = None  # the variant's number, or the person's place in the list
    column: str | None = None  # its key
    line: int | None = None  # the row of the file, from 1

    def __str__(self) -> str:
        if self.line is None:
            return self.message
        return _("Row %(line)s of the file: %(message)s") % {"line": self.line, "message": self.message}


def quoted(text: str) -> str:
    """A cell, short and printable enough for a message."""
    text = "".join(sign if sign.isprintable() else "�" for sign in " ".join(text.split()))
    return text if len(text) <= 60 else f"{text[:59]}…"
