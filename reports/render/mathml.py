"""Notation as MathML Core, for browsers."""

from html import escape
from itertools import groupby

from django.utils.safestring import SafeString

from calculations.formula import notation as n

from .equations.signs import Stack, is_tall, is_unary, slashed


def mathml(node: n.Node, display: bool = True) -> SafeString:
    mode = ' display="block"' if display else ""
    return SafeString(f'<math{mode} alttext="{escape(n.linear(node))}">{_write(node)}</math>')


def _write(node: n.Node) -> str:
    """Always exactly one element, as fractions and scripts need."""
    match node:
        case n.Symbol(base, subscript):
            return f"<msub>{_letters(base)}{_text(subscript)}</msub>" if subscript else _letters(base)
        case n.Number(text):
            return f"<mn>{escape(text)}</mn>"
        case n.Operator(sign):
            return f'<mo form="infix">{escape(sign)}</mo>'
        case n.Function(name):
            return f'<mrow><mi mathvariant="normal">{escape(name)}</mi><mspace width="0.17em"/></mrow>'
        case n.UnitLabel(text):
            return _text(f"\u00a0{text}")
        case Stack(lines):
            return f"<mtable>{''.join(f'<mtr><mtd>{_write(line)}</mtd></mtr>' for line in lines)}</mtable>"
        case n.Row(items):
            return f"<mrow>{''.join(_item(items, index) for index in range(len(items)))}</mrow>"
        case n.Fraction(top, bottom):
            return f"<mfrac>{_write(top)}{_write(bottom)}</mfrac>"
        case n.Superscript(n.Symbol(base, subscript), exponent) if subscript:
            return f"<msubsup>{_letters(base)}{_text(subscript)}{_write(slashed(exponent))}</msubsup>"
        case n.Superscript(base, exponent):
            return f"<msup>{_write(base)}{_write(slashed(exponent))}</msup>"
        case n.Radical(body, ""):
            return f"<msqrt>{_write(body)}</msqrt>"
        case n.Radical(body, degree):
            return f"<mroot>{_write(body)}<mn>{escape(degree)}</mn></mroot>"
        case n.Fence(body, opening, closing):
            return f"<mrow>{_bracket(opening, body)}{_write(body)}{_bracket(closing, body)}</mrow>"


def _item(items: tuple[n.Node, ...], index: int) -> str:
    item = items[index]
    if isinstance(item, n.Operator) and is_unary(items, index):
        return f'<mo form="prefix">{escape(item.sign)}</mo>'
    return _write(item)


def _bracket(sign: str, body: n.Node) -> str:
    return f'<mo stretchy="{str(is_tall(body)).lower()}">{escape(sign)}</mo>' if sign else ""


def _text(text: str) -> str:
    return f"<mtext>{escape(text)}</mtext>"


def _letters(base: str) -> str:
    parts: list[str] = []
    for italic, letters in groupby(base, n.is_italic):
        if italic:  # a browser slants only an identifier of one letter
            parts += [f"<mi>{letter}</mi>" for letter in letters]
        else:
            parts.append(f'<mi mathvariant="normal">{escape("".join(letters))}</mi>')
    return parts[0] if len(parts) == 1 else f"<mrow>{''.join(parts)}</mrow>"
