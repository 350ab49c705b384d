import pytest

from reports.document.names import signed


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("доцент Коваленко Іван", "Коваленко І."),
        ("к.т.н., доц. Коваленко І. П.", "Коваленко І. П."),
        ("ст. викл. Коваленко Іван Петрович", "Коваленко І. П."),
        ("Dr Lee Ann", "Lee A."),
        ("Доценко Ася Петрівна", "Доценко А. П."),
        ("Старший Іван", "Старший І."),
        ("", ""),
    ],
)
def test_a_title_block_names_a_person_without_their_post(typed, expected):
    assert signed(typed) == expected
