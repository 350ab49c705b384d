"""Files that a student hands in with a report."""
