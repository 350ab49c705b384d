"""Variant tables in the database, their pages, and the import of tables and rosters."""
