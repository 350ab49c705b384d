"""The three formats. A renderer is loaded when first used, so a web process never holds WeasyPrint."""

from reports.document.model import Document

CONTENT_TYPES = {
    "pdf": "application/pdf",
    "html": "text/html; charset=utf-8",
    "docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
    "zip": "application/zip",
}


def render(document: Document, format: str) -> bytes:
    if format == "pdf":
        from reports.render.pdf import render_pdf

        return render_pdf(document)
    if format == "docx":
        from reports.render.docx import render_docx

        return render_docx(document)
    from reports.render.html import render_html

    return render_html(document).encode()
