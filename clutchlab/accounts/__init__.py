"""People, signing in and the institution."""
