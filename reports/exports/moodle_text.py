"""Text on its way into Moodle through a CSV file, and on its way back."""

from html import escape, unescape

from calculations.tables.cells import tidy


def without_backslash(text: str) -> str:
    """Moodle's reader takes a backslash for an escape. Before a closing quote, it makes the rows below
    a part of this cell, and so shows one student the others' grades."""
    return text.replace("\\", "&#92;")


def as_html(text: str) -> str:
    """Moodle shows feedback as HTML, where a teacher's "q<p" would open a tag."""
    return without_backslash(escape(text, quote=False)).replace("\n", "<br>")


def reads_the_same(downloaded: str, html: str) -> bool:
    """Whether a worksheet's feedback is what `as_html` made. The download has no tags and no entities."""
    stripped = unescape(html.replace("<br>", ""))
    return _letters(downloaded) in (_letters(stripped), _letters(html))


def _letters(text: str) -> str:
    return "".join(tidy(text).split())
