"""The page of ДСТУ 3008:2015, in points. templates/render/print.css states the same sizes."""

MM = 72 / 25.4

SHEET_WIDTH, SHEET_HEIGHT = 210 * MM, 297 * MM
LEFT, RIGHT, TOP, BOTTOM = 25 * MM, 10 * MM, 20 * MM, 20 * MM
WIDTH = SHEET_WIDTH - LEFT - RIGHT
HEIGHT = SHEET_HEIGHT - TOP - BOTTOM
INDENT = 12.5 * MM
LEGEND_INDENT = 17.0  # the width of "де" and a space
SIZE = 14.0
LEADING = 1.5 * SIZE

NUMBER_WIDTH = 52.0  # room for "(12.34)" and a gap
FORMULA_WIDTH = WIDTH - NUMBER_WIDTH
CELL_PADDING = 4.0  # at each side
