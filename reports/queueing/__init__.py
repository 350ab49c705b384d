"""Asks for report files. It stands below both the work that is reported and the making of files."""
