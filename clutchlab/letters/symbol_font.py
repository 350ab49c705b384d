"""Word keeps a character of the Symbol font as U+F000 plus its code, which no other font can show."""

import re

# Adobe's Symbol encoding, less the pieces of large brackets, which mean nothing alone.
_FROM_20 = " !∀#∃%&∋()∗+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼"
_FROM_A0 = "€ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…|—↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√·¬∧∨⇔⇐⇑⇒⇓◊⟨®©™∑"
_LETTERS = {
    **dict(enumerate(_FROM_20, 0xF020)),
    **dict(enumerate(_FROM_A0, 0xF0A0)),
    **dict(enumerate("⟩∫", 0xF0F1)),
}
# Word's other bullets are from Wingdings, which uses the same codes; only their place tells them apart.
_BULLET = re.compile("^( *)[\uf06e\uf076\uf0a7\uf0a8\uf0d8\uf0fc](?=\t)", re.MULTILINE)


def from_symbol_font(text: str) -> str:
    """The text with the letters that were meant. Its length doesn't change."""
    return _BULLET.sub(r"\1•", text).translate(_LETTERS)
