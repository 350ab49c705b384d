import pytest

from calculations.formula.text import as_string, fill, plain
from reports.document.model import Paragraph
from reports.render.fonts import cleaned, printable
from reports.render.typography import bound, powers_apart


@pytest.mark.parametrize(
    ("template", "expected"),
    [
        ("хід $l$ від 2…3 мм", "хід l від 2…|3 мм"),
        ("де $a$ ≤ $c$ < $b$, і далі", "де a~≤~c~<~b, і далі"),
        ("$H$/$h$ — відношення", "H/|h~— відношення"),
        ("вантажний — за 2…3 с", "вантажний~— за 2…|3 с"),
        ("фактор $D_a max$", "фактор D_a~max"),
    ],
)
def test_ranges_ratios_relations_and_subscripts_stay_on_one_line(template, expected):
    text = as_string(bound(Paragraph(fill(template))).text)
    assert text.replace("\u00a0", "~").replace("\u2060", "|") == expected


def test_signs_in_what_a_user_typed_are_left_alone():
    typed = Paragraph(plain("a < b і/або c = d"))
    assert bound(typed) == typed


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("сталь 80…85 ГПа, і так далі… 5", "сталь 80...85~ГПа, і так далі… 5"),
        ("Київ : ЗТУ, 2025. 40 с.", "Київ~: ЗТУ, 2025. 40~с."),
        ("№ 3. P. 305–314. 528 p.", "№~3. P.~305–314. 528~p."),
    ],
)
def test_a_departments_form_holds_ranges_and_references_together_with_no_joiner(typed, expected):
    paragraph = Paragraph(plain(typed))
    assert as_string(bound(paragraph, "", strict=True).text).replace("\u00a0", "~") == expected
    assert bound(paragraph, "") == paragraph


def test_a_departments_form_keeps_a_unit_whole_and_with_its_number():
    filled = Paragraph(fill("запас {share} %, тиск {q} МПа, 2 місяці", share="6,1", q="0,15"))
    typed = Paragraph(plain("до 0,5 м/с² і/або 5 m/s"))
    texts = (as_string(bound(paragraph, "|", strict=True).text) for paragraph in (filled, typed))
    assert [text.replace("\u00a0", "~") for text in texts] == [
        "запас 6,1~%, тиск 0,15~МПа, 2 місяці",
        "до 0,5~м/|с² і/або 5~m/|s",
    ]


def test_negative_powers_and_powers_of_ten_are_raised_and_a_square_is_left():
    assert powers_apart("2·10⁷ мм², хв⁻¹") == [
        ("2·10", False),
        ("7", True),
        (" мм², хв", False),
        ("−1", True),
    ]


def test_cleaning_drops_what_xml_cannot_hold_and_keeps_line_ends():
    assert cleaned("а\x00б\ud83d\r\nв\x0bг\tд😀") == "аб\nв\nг д😀"


def test_a_letter_that_the_fonts_lack_prints_as_the_replacement_mark():
    assert printable("ґи\u0306 ⌀5 漢\u202e") == "ґй ⌀5 \ufffd"
