"""Answers as students type them: the text, its final value, the number and its unit."""
