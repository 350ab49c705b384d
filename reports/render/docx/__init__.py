"""A report as a Word document, with equations that can be edited."""

from django.utils import translation

from reports.document.model import Document


def render_docx(document: Document) -> bytes:
    from .package import write_package

    with translation.override(document.language):
        return write_package(document)
