"""A teacher's review of submitted work."""
