"""Typed answers against a solution. No database, no HTTP."""
