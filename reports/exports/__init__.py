"""Grades and reports in other programs' formats."""
