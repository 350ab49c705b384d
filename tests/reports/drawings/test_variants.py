"""What a standards checker looks for, on every variant and on odd designs."""

import random
from itertools import combinations, pairwise

import pytest

from calculations.methods.inputs import InputError
from reports.drawings.drafting import shapes_of
from reports.drawings.shapes import Arc, Box, Hatch, Line, Text
from tests.reports.drawings.reading import drawn, overlap, solved

VARIANTS = [number for number in range(1, 41) if number != 35]
FORMATS = {("A4", 210, 297), ("A3", 420, 297), ("A3", 297, 420), ("A2", 594, 420)}


def near(one, other):
    return (
        one.left < other.right
        and other.left < one.right
        and one.bottom < other.top
        and other.bottom < one.top
    )


def faults(sheet, lines_too=True):
    shapes = [(shape, Box.around(shape.points)) for shape in shapes_of(sheet.items)]
    texts = [(shape, box) for shape, box in shapes if isinstance(shape, Text)]
    _name, width, height = sheet.paper
    for shape, box in shapes:
        inside = (
            box.left > 19.99 and box.bottom > 4.99 and box.right < width - 4.99 and box.top < height - 4.99
        )
        if not inside and not getattr(shape, "text", "").startswith(("Формат", "Format")):
            yield f"{sheet.key}: {shape} leaves the frame"
    for (one, box), (other, other_box) in combinations(texts, 2):
        if near(box, other_box) and overlap(one.points, other.points):
            yield f"{sheet.key}: “{one.text}” lies on “{other.text}”"
    for text, box in texts if lines_too else ():
        for shape in (shape for shape, around in shapes if near(box, around)):
            if isinstance(shape, Line | Arc | Hatch):
                pieces = (piece for piece in pairwise(shape.points) if piece[0] != piece[1])
                if any(overlap(text.points, piece) for piece in pieces):
                    yield f"{sheet.key}: a line crosses “{text.text}”"


@pytest.mark.parametrize("number", VARIANTS)
def test_every_variant_has_four_clean_sheets_of_standard_format_and_scale(number):
    drawings = drawn(solved(number))
    assert [sheet.key for sheet in drawings.sheets] == ["lining", "diaphragm", "coil", "hub"]
    for sheet in drawings.sheets:
        assert sheet.paper in FORMATS
        assert sheet.scale in (0.5, 1, 2, 2.5, 4)
        assert list(faults(sheet)) == []


@pytest.mark.parametrize(("number", "method", "language"), [(1, "1", "uk"), (10, "1", "en"), (1, "", "en")])
def test_the_older_method_and_english_are_as_clean(number, method, language):
    sheets = drawn(solved(number, method), language=language).sheets
    assert len(sheets) == 4
    assert [fault for sheet in sheets for fault in faults(sheet)] == []


def test_an_odd_design_gets_a_readable_sheet_or_a_reason():
    pick, made, refused = random.Random(13), 0, 0
    for _ in range(12):
        b, d = pick.choice((40, 90, 210, 400)), pick.choice((8, 21, 60, 150))
        a = b * pick.uniform(0.5, 0.95)
        settings = {
            "z_rivets": pick.choice((0, 1, 3, 7, 45, 61, 200)),
            "d_rivet": pick.choice((1, 4, 9.5, 25)),
            **{
                "D_n": pick.choice((12, 25, 60)),
                "d_n": pick.choice((2, 4, 6.5)),
                "dl": pick.choice((0.5, 3)),
            },
            **{
                "ds_b": b,
                "ds_a": a,
                "ds_c": a,
                "ds_e": a * pick.uniform(0.1, 0.8),
                "ds_n": pick.randint(3, 40),
            },
            **{"ds_h": pick.choice((0.5, 2, 8)), "ds_H": pick.choice((1, 4, 15))},
            **{"sp_d": d, "sp_D": d * 1.2, "sp_l": pick.choice((4, 40, 200)), "sp_z": pick.randint(2, 17)},
            "sp_b": pick.choice((1, 3, 6)),
        }
        try:
            drawings = drawn(solved(1, **settings))
        except InputError:
            continue
        assert len(drawings.sheets) + len(drawings.problems) == 4
        assert [fault for sheet in drawings.sheets for fault in faults(sheet, lines_too=False)] == []
        made, refused = made + len(drawings.sheets), refused + len(drawings.problems)
    assert made > 15
    assert refused > 3
