"""Notation as Office Math, which Word and LibreOffice both set and edit."""

from itertools import groupby

from calculations.formula import notation as n

from ..equations.signs import Stack
from ..markup import text
from ..typography import powers_apart

_MATH_FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'


def omml(line: n.Row) -> str:
    return f"<m:oMathPara><m:oMath>{_write(line)}</m:oMath></m:oMathPara>"


def _write(node: n.Node) -> str:
    match node:
        case n.Symbol(base, subscript):
            return (
                _element("sSub", e=_letters(base), sub=_upright(subscript)) if subscript else _letters(base)
            )
        case n.Number(digits):
            # LibreOffice takes a full stop or a comma by itself for a broken number.
            return _math(digits) if any(map(str.isdigit, digits)) else _upright(digits)
        case n.Operator(";"):
            return _upright("; ")
        case n.Operator(sign):
            return _math("⋅" if sign == "·" else sign)
        case n.Function(name):
            return _upright(f"{name}\u2009")
        case n.UnitLabel(label):
            return _unit(f"\u00a0{label}")
        case Stack(lines):
            return f"<m:eqArr>{''.join(f'<m:e>{_write(line)}</m:e>' for line in lines)}</m:eqArr>"
        case n.Row(items):
            return _row(items)
        case n.Fraction(top, bottom):
            return _element("f", num=_write(top), den=_write(bottom))
        case n.Superscript(n.Symbol(base, subscript), exponent) if subscript:
            return _element("sSubSup", e=_letters(base), sub=_upright(subscript), sup=_write(exponent))
        case n.Superscript(base, exponent):
            return _element("sSup", e=_write(base), sup=_write(exponent))
        case n.Radical(body, ""):
            return _element("rad", radPr='<m:degHide m:val="1"/>', deg="", e=_write(body))
        case n.Radical(body, degree):
            return _element("rad", deg=_math(degree), e=_write(body))
        case n.Fence(body, opening, closing):
            signs = f'<m:begChr m:val="{opening}"/><m:endChr m:val="{closing}"/>'
            return _element("d", dPr=signs, e=_write(body))


def _row(items: tuple[n.Node, ...]) -> str:
    """The sign repeated at a break is text: LibreOffice shows an error for an operator with one operand."""
    parts = [_write(item) for item in items]
    if len(items) > 1 and items[0] == n.Number("") and isinstance(items[1], n.Operator):
        parts[1] = _upright(f"{items[1].sign}\u00a0")
    if isinstance(items[-1], n.Operator):
        parts[-1] = _upright(f"\u00a0{items[-1].sign}")
    return "".join(parts)


def _unit(label: str) -> str:
    xml = [_upright(piece) for piece, _raised in powers_apart(label)]
    if len(xml) == 2 and label.endswith(tuple("¹²³")):
        return _element("sSup", e=xml[0], sup=xml[1])
    return _upright(label)


def _element(name: str, **children: str) -> str:
    return f"<m:{name}>{''.join(f'<m:{tag}>{xml}</m:{tag}>' for tag, xml in children.items())}</m:{name}>"


def _letters(base: str) -> str:
    return "".join(
        (_math if italic else _upright)("".join(part)) for italic, part in groupby(base, n.is_italic)
    )


def _math(letters: str) -> str:
    return f'<m:r>{_MATH_FONT}<m:t xml:space="preserve">{text(letters)}</m:t></m:r>'


def _upright(letters: str) -> str:
    return (
        f'<m:r><m:rPr><m:nor/></m:rPr><m:t xml:space="preserve">{text(letters)}</m:t></m:r>'
        if letters
        else ""
    )
