"""The numbers and marks that go before headings, captions and the entries of a list."""

from django.utils.translation import gettext as _

from calculations.formula.text import Rich, Run
from reports.document import model as m

_GAP = "\u2002"  # unlike a space, it keeps its width in a justified line


def heading_text(heading: m.Heading) -> str:
    return f"{heading.number} {heading.text} {heading.subtitle}".strip()


def heading_lines(heading: m.Heading) -> list[str]:
    """As it is printed: a chapter's in capitals, and an appendix's title under its letter."""
    first = f"{heading.number} {heading.text}".strip()
    return list(filter(None, [first.upper() if heading.level == 1 else first, heading.subtitle])) or [""]


def continuation_of(table: m.TableBlock) -> str:
    return _("Table %(number)s, continued") % {"number": table.number}


def caption_of(block: m.TableBlock | m.FigureBlock) -> Rich:
    return (Run(f"{block.label}\u00a0{block.number} — "), *block.caption) if block.number else block.caption


def list_entries(listing: m.Listing) -> list[Rich]:
    """Each entry after its dash or number, set like a paragraph."""
    return [
        (Run(f"{number}.{_GAP}" if listing.numbered else f"–{_GAP}"), *entry)
        for number, entry in enumerate(listing.entries, 1)
    ]
