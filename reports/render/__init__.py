"""Turns a Document into HTML, PDF or DOCX."""
