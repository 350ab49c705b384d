"""Forms 1, 2 and 2а. Millimetres from the block's lower left corner, with y upwards."""

from dataclasses import dataclass

from django.utils.translation import pgettext_lazy

from calculations.formula.words import Words

LEFT_MARGIN = 20  # from the sheet's edge to the frame
MARGIN = 5  # on the other three sides
WIDTH = 185
THICK, THIN = 0.6, 0.25
ROW = 5
LEFT_PART = 65
COLUMNS = (0, 7, 17, 40, 55, LEFT_PART)
TURNED_BOX = (70, 14)  # in a drawing's upper left corner: its designation, turned 180°


@dataclass(frozen=True)
class Rule:
    x1: float
    y1: float
    x2: float
    y2: float
    weight: float = THICK


@dataclass(frozen=True)
class Cell:
    x: float
    y: float
    width: float
    height: float
    size: float = 2.5  # of a capital letter, before a long text is shrunk to fit
    align: str = "center"  # or "left"


@dataclass(frozen=True)
class Form:
    height: float
    rules: tuple[Rule, ...]  # the outline too
    captions: tuple[tuple[Cell, Words], ...]  # printed on every copy
    cells: dict[str, Cell]  # to be filled in


HEADINGS = (
    pgettext_lazy("title block", "Rev."),
    pgettext_lazy("title block", "Sheet"),
    pgettext_lazy("title block", "Doc. No."),
    pgettext_lazy("title block", "Signed"),
    pgettext_lazy("title block", "Date"),
)
SHEET = pgettext_lazy("title block, in full", "Sheet")
SHEETS = pgettext_lazy("title block", "Sheets")
LETTER = pgettext_lazy("title block", "Stage")
MASS = pgettext_lazy("title block", "Mass")
SCALE = pgettext_lazy("title block", "Scale")
SIGNERS = {
    "developer": pgettext_lazy("title block", "Designed"),
    "checker": pgettext_lazy("title block", "Checked"),
    "technologist": pgettext_lazy("title block", "Process"),
    "inspector": pgettext_lazy("title block", "Standards"),
    "approver": pgettext_lazy("title block", "Approved"),
}


def _form(
    height: int,
    signers: tuple[str, ...],
    rules: list[Rule],
    captions: list[tuple[Cell, Words]],
    cells: dict[str, Cell],
) -> Form:
    """Adds the outline and the left part to a right part. `signers` go from the bottom up; "" is a blank."""
    heading = ROW * len(signers)
    rules += [Rule(0, y, WIDTH, y) for y in (0, height)]
    rules += [Rule(x, 0, x, height) for x in (0, *COLUMNS[2:], WIDTH)]
    rules.append(Rule(COLUMNS[1], heading, COLUMNS[1], height))
    for y in range(ROW, height, ROW):
        rules.append(Rule(0, y, LEFT_PART, y, THICK if y in (heading, heading + ROW) else THIN))
    for left, right, caption in zip(COLUMNS, COLUMNS[1:], HEADINGS, strict=False):
        captions.append((Cell(left, heading, right - left, ROW), caption))
    for row, signer in enumerate(signers):
        if signer:
            captions.append((Cell(0, ROW * row, 17, ROW, align="left"), SIGNERS[signer]))
            cells[signer] = Cell(17, ROW * row, 23, ROW, align="left")
            cells[f"{signer}_date"] = Cell(55, ROW * row, 10, ROW)
    return Form(height, tuple(rules), tuple(captions), cells)


FORM_1 = _form(
    55,
    ("approver", "inspector", "", "technologist", "checker", "developer"),
    [
        *(Rule(65, y, WIDTH, y) for y in (15, 40)),
        *(Rule(135, y, WIDTH, y) for y in (20, 35)),
        Rule(135, 0, 135, 40),
        *(Rule(x, 20, x, 40) for x in (150, 167)),
        *(Rule(x, 20, x, 35, THIN) for x in (140, 145)),
        Rule(155, 15, 155, 20),
    ],
    [
        (Cell(135, 35, 15, 5), LETTER),
        (Cell(150, 35, 17, 5), MASS),
        (Cell(167, 35, 18, 5), SCALE),
        (Cell(135, 15, 12, 5, align="left"), SHEET),
        (Cell(155, 15, 18, 5, align="left"), SHEETS),
    ],
    {
        "designation": Cell(65, 40, 120, 15, 7),
        "name": Cell(65, 15, 70, 25, 5),
        "material": Cell(65, 0, 70, 15, 3.5),
        "letter": Cell(140, 20, 5, 15, 3.5),
        "mass": Cell(150, 20, 17, 15, 3.5),
        "scale": Cell(167, 20, 18, 15, 5),
        "sheet": Cell(147, 15, 8, 5),
        "sheets": Cell(173, 15, 12, 5),
        "organisation": Cell(135, 0, 50, 15, 3.5),
    },
)
FORM_2 = _form(
    40,
    ("approver", "inspector", "", "checker", "developer"),
    [
        Rule(65, 25, WIDTH, 25),
        *(Rule(135, y, WIDTH, y) for y in (15, 20)),
        Rule(135, 0, 135, 25),
        *(Rule(x, 15, x, 25) for x in (150, 165)),
        *(Rule(x, 15, x, 20, THIN) for x in (140, 145)),
    ],
    [(Cell(135, 20, 15, 5), LETTER), (Cell(150, 20, 15, 5), SHEET), (Cell(165, 20, 20, 5), SHEETS)],
    {
        "designation": Cell(65, 25, 120, 15, 7),
        "name": Cell(65, 0, 70, 25, 3.5),
        "letter": Cell(140, 15, 5, 5),
        "sheet": Cell(150, 15, 15, 5),
        "sheets": Cell(165, 15, 20, 5),
        "organisation": Cell(135, 0, 50, 15, 3.5),
    },
)
FORM_2A = _form(
    15,
    (),
    [Rule(175, 0, 175, 15), Rule(175, 8, WIDTH, 8)],
    [(Cell(175, 8, 10, 7), HEADINGS[1])],
    {"designation": Cell(65, 0, 110, 15, 7), "sheet": Cell(175, 0, 10, 8, 3.5)},
)


def frame(width: float, height: float) -> tuple[Rule, ...]:
    """The frame of a sheet of this size, from the sheet's lower left corner."""
    left, right, top = LEFT_MARGIN, width - MARGIN, height - MARGIN
    return (
        Rule(left, MARGIN, right, MARGIN),
        Rule(right, MARGIN, right, top),
        Rule(left, top, right, top),
        Rule(left, MARGIN, left, top),
    )


def block_origin(sheet_width: float) -> tuple[float, float]:
    """Where a title block's lower left corner stands on the sheet."""
    return sheet_width - MARGIN - WIDTH, MARGIN
