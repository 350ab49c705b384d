"""How large an edition may be. Each is far above any real manual; docs/editions-file.md states them."""

FILE_BYTES = 300_000
ITEMS = 500  # changed and added, with those of the editions that it is based on
# Of those, the new ones that take time: the automatic design searches over each choice and check.
NEW_ITEMS = {"step": 200, "check": 50, "choice": 30, "section": 20}
BASES = 8  # editions based on one another
FORMULA_LENGTH = 2000
FORMULA_DEPTH = 30
WRITTEN_OUT = 20_000  # terms in a formula, once the edition's own steps in it are written out
CASES = 500  # of one item: the method page writes out every combination
ALL_CASES = 5000
SIZE_ROWS = 200
KEY_LENGTH = 30
SYMBOL_LENGTH = 20  # and a unit's
NAME_LENGTH = 150
TEXT_LENGTH = 1000
TASK_LENGTH = 5000
