"""A report as PDF. WeasyPrint is loaded when the first one is asked for."""

from importlib import import_module

from django.utils import translation
from django.utils.translation import gettext as _

from reports.document.model import Document

from .source import print_source


class PangoMissingError(OSError):
    """The message tells the user what to install."""


def render_pdf(document: Document) -> bytes:
    """Safe to call from several threads, which take turns."""
    try:
        engine = import_module("reports.render.pdf.engine")
    except OSError as error:
        message = _("A PDF needs the Pango library; HTML and Word don’t. It could not be loaded: %(reason)s")
        raise PangoMissingError(message % {"reason": error}) from error
    with translation.override(document.language):
        return engine.typeset(*print_source(document))
