"""The numbers and marks that go before headings, captions and the entries of a list."""

from calculations.formula.text import Rich, Run
from reports.document import model as m


def heading_text(heading: m.Heading) -> str:
    return f"{heading.number} {heading.text}".strip()


def caption_of(block: m.TableBlock | m.FigureBlock) -> Rich:
    return (Run(f"{block.label}\u00a0{block.number} — "), *block.caption) if block.number else block.caption


def list_entries(listing: m.Listing) -> list[Rich]:
    """Each entry after its dash or number, set like a paragraph."""
    return [
        (Run(f"{number}.\u00a0" if listing.numbered else "–\u00a0"), *entry)
        for number, entry in enumerate(listing.entries, 1)
    ]
