"""The clutch calculation. No database, no HTTP."""
