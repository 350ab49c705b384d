from itertools import combinations

import pytest
from django.utils import translation

from reports.frames.forms import FORM_1, FORM_2, FORM_2A, THICK, block_origin, frame

FORMS = pytest.mark.parametrize("form", [FORM_1, FORM_2, FORM_2A], ids=["1", "2", "2a"])


def every_cell(form):
    return [*form.cells.values(), *(cell for cell, _caption in form.captions)]


def box(cell):
    return cell.x, cell.y, cell.x + cell.width, cell.y + cell.height


def meet(one, other):
    return one[0] < other[2] and other[0] < one[2] and one[1] < other[3] and other[1] < one[3]


def test_the_blocks_and_their_main_cells_have_the_standards_sizes():
    assert [form.height for form in (FORM_1, FORM_2, FORM_2A)] == [55, 40, 15]
    assert box(FORM_1.cells["designation"]) == (65, 40, 185, 55)
    assert box(FORM_1.cells["name"]) == (65, 15, 135, 40)
    assert box(FORM_1.cells["scale"]) == (167, 20, 185, 35)
    assert box(FORM_2.cells["sheets"]) == (165, 15, 185, 20)
    assert box(FORM_2A.cells["sheet"]) == (175, 0, 185, 8)


@FORMS
def test_no_cell_lies_on_another_or_across_a_line(form):
    assert not any(meet(box(one), box(other)) for one, other in combinations(every_cell(form), 2))
    assert not any(meet(box(cell), (r.x1, r.y1, r.x2, r.y2)) for cell in every_cell(form) for r in form.rules)


def test_only_a_drawing_is_signed_by_the_technologist():
    def signers(form):
        return [str(text) for cell, text in form.captions if (cell.x, cell.width) == (0, 17)][::-1]

    with translation.override("uk"):
        assert signers(FORM_1) == ["Розроб.", "Перевір.", "Т.контр.", "Н.контр.", "Затв."]
        assert signers(FORM_2) == ["Розроб.", "Перевір.", "Н.контр.", "Затв."]


def test_on_a4_the_block_is_as_wide_as_the_frame():
    bottom = frame(210, 297)[0]
    assert (bottom.x1, bottom.y1, bottom.x2, bottom.weight) == (20, 5, 205, THICK)
    assert block_origin(210) == (20, 5)
