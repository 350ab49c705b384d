"""People's spreadsheets, read and written. No database.

file → sheets (`sheets`) → header and columns (`layout`) → `variants` or `rosters` → a `Reading`
"""
