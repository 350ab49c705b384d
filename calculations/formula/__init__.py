"""Expression trees, numbers and units. No database, no HTTP."""
