"""The characters of typed text: those pasted in the Symbol font, and those that a report can print."""
