"""A sample report in a form, and pictures of its pages. They are the real PDF's, so they can't mislead."""

import io
import threading
from base64 import b64encode
from functools import cache

from django.utils import timezone
from django.utils.translation import gettext as _

from calculations.methods.solution import Solution
from calculations.methods.solve import solve
from calculations.tables.shipped import shipped_rows
from clutchlab.accounts.models import Institution
from reports.document.build import build_document
from reports.document.form import Form
from reports.document.model import Document, TitlePage
from reports.document.particulars import Particulars
from reports.render.page import layout_for
from reports.render.pdf import render_pdf
from reports.render.plan import plan_of

_SCALE = 1.3  # pixels to a point
_PDFIUM = threading.Lock()  # it can't serve two threads at once


@cache
def _solution() -> Solution:
    return solve(shipped_rows("a1")[7], None, ["linings"])


def sample(form: Form, institution: Institution, brief: bool = False) -> Document:
    page = TitlePage(
        ministry=institution.ministry,
        institution=institution.name,
        department=institution.department,
        subject=institution.subject,
        lab_number="1",
        student=_("Sample Student"),
        group=_("AT-31"),
        teacher=_("Sample Teacher"),
        city=institution.city,
        year=str(timezone.localtime().year),
    )
    return build_document(_solution(), Particulars(page, form=form, brief=brief))


def page_pictures(document: Document) -> list[tuple[str, str]]:
    """A caption, and a PNG in base 64."""
    import pypdfium2

    plan = plan_of(document, layout_for(document))
    page_of = {getattr(placed.block, "anchor", ""): placed.page + plan.first_of_body for placed in plan.body}
    wanted = {
        _("The title page"): 1,
        _("The first sheet of text"): plan.first_of_text,
        _("A page of the calculation"): page_of["linings"] + 1,
        _("References"): page_of["references"],
    }
    content, pictures = render_pdf(document), []
    with _PDFIUM, pypdfium2.PdfDocument(content) as pdf:
        for caption, number in wanted.items():
            written = io.BytesIO()
            pdf[min(number, len(pdf)) - 1].render(scale=_SCALE).to_pil().save(
                written, "PNG", compress_level=3
            )
            pictures.append((caption, b64encode(written.getvalue()).decode()))
    return pictures
