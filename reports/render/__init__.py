"""A document as HTML, PDF or DOCX."""
