"""A report as PDF. WeasyPrint is loaded when the first one is asked for."""

from django.utils import translation

from reports.document.model import Document

from .source import print_source


def render_pdf(document: Document) -> bytes:
    """Safe to call from several threads, which take turns."""
    from .engine import typeset

    with translation.override(document.language):
        return typeset(*print_source(document))
