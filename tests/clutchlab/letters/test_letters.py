from pathlib import Path

from clutchlab.letters.coverage import lacking_note, unprintable
from clutchlab.letters.symbol_font import from_symbol_font

PASTED = (Path(__file__).parent / "pasted-from-word.txt").read_text(encoding="utf-8")


def symbol(keys):
    """What Word stores for these keys, typed in the Symbol font."""
    return "".join(chr(0xF000 + ord(key)) for key in keys)


def test_text_pasted_from_word_has_the_letters_meant():
    assert from_symbol_font(PASTED) == "•\tЗапас достатній, β = 1,5\n"
    assert from_symbol_font(symbol("abmpwDS\xa3\xb3\xb4\xb0\xb1\xd6\xf2")) == "αβμπωΔΣ≤≥×°±√∫"


def test_a_wingdings_bullet_is_known_by_its_place():
    assert from_symbol_font("\uf0a7\tперше\n\uf0d8\tдруге \uf0d8") == "•\tперше\n•\tдруге ¬"


def test_every_letter_of_the_symbol_font_can_be_printed():
    assert unprintable(symbol(map(chr, [*range(0x20, 0x7F), *range(0xA0, 0xE6)]))) == []


def test_the_note_names_each_lacking_character_once_and_no_other():
    assert lacking_note(PASTED + " ґї ⌀") == ""
    assert lacking_note("漢 😀 漢 \ue000").endswith("漢 [U+6F22], 😀 [U+1F600], \ue000 [U+E000].")
