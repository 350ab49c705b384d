from weasyprint.formatting_structure.boxes import BlockBox, TextBox

from calculations.formula.text import fill
from reports.document import model as m
from reports.render.pdf.engine import _laid_out
from reports.render.pdf.source import print_source
from tests.reports.render import samples


def full_lines(blocks):
    """The text of every line that its paragraph goes on after."""
    pages = _laid_out(*print_source(samples.document(*blocks))).pages[2:]
    boxes = [box for page in pages for box in page._page_box.descendants()]
    return [
        "".join(piece.text for piece in line.descendants() if isinstance(piece, TextBox))
        for box in boxes
        if isinstance(box, BlockBox) and box.element_tag == "p"
        for line in box.children[:-1]
    ]


def test_a_line_is_filled_wherever_the_space_before_a_symbol_falls():
    start = "Число кілець рекомендовано брати не більшим, ніж уміщується"
    lines = full_lines(m.Paragraph(fill(f"{start} {'·' * count} $n_к$ = 14.")) for count in range(1, 30))
    assert len(lines) > 10
    assert all(line.startswith(start) for line in lines)


def test_no_paragraph_of_a_real_report_breaks_early():
    reports = [samples.real(variant, language) for variant in (1, 9, 19, 35) for language in ("uk", "en")]
    texts = (
        block for report in reports for block in report.blocks if isinstance(block, m.Paragraph | m.Listing)
    )
    lines = full_lines(dict.fromkeys(texts))
    assert len(lines) > 200
    assert [line for line in lines if len(line) < 35] == []
