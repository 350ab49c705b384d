"""The syntax of a formula, and what to say when a text breaks it."""

import re
from functools import cache

from django.utils.translation import gettext as _
from lark import Lark, Token, Tree, UnexpectedInput, UnexpectedToken

from calculations.editions import limits
from calculations.editions.errors import FormulaError

_GRAMMAR = r"""
    start: EQUALS? sum
    sum: SIGN? product (SIGN product)*
    product: power ((TIMES | OVER) factor)*
    ?factor: power | SIGN factor -> signed
    ?power: atom | atom POWER factor | atom RAISED -> raised
    ?atom: NUMBER -> number
         | NAME -> key
         | "(" sum ")" -> group
         | "|" sum "|" -> bars
         | "√" atom -> root
         | NAME "(" (argument (SEPARATOR argument)*)? ")" -> call
    argument: sum (NAME | DEGREE)? | test | (sum | test) ":" sum -> case
    test: sum (COMPARE | EQUALS) sum

    NUMBER: /([0-9]+(\.[0-9]*|,[0-9]+(?![0-9.]))?|\.[0-9]+)([eEеЕ][-+−]?[0-9]+)?[°%]?/
    NAME: /[^\W\d²³][^\W²³]*/
    SIGN: /[-+−–—]/
    POWER.2: "^" | "**"
    TIMES: /[*·×⋅∙]/
    OVER: /[\/÷]/
    RAISED: /[²³]/
    SEPARATOR: /[;,]/
    DEGREE: "°"
    COMPARE: /<=|>=|<>|!=|==|[<>≤≥≠]/
    EQUALS: "="
    %ignore /\s+/
"""
_STARTS_A_VALUE = ("NUMBER", "NAME", "LPAR")


@cache
def _parser() -> Lark:
    return Lark(_GRAMMAR, parser="lalr", lexer="basic", propagate_positions=True)


def syntax_of(text: str) -> Tree[Token]:
    """Raises FormulaError."""
    if len(text) > limits.FORMULA_LENGTH:
        message = _("A formula may have at most %(most)s characters. Split it into steps.")
        raise FormulaError(message % {"most": limits.FORMULA_LENGTH}, text, limits.FORMULA_LENGTH, len(text))
    if not text.strip():
        raise FormulaError(_("The formula is empty."), text, 0, 0)
    _check_brackets(text)
    try:
        return _parser().parse(text)
    except UnexpectedInput as error:
        raise _explained(error, text) from None


def too_deep(text: str, start: int, end: int) -> FormulaError:
    message = _("A formula may be nested at most %(most)s deep. Split it into steps.")
    return FormulaError(message % {"most": limits.FORMULA_DEPTH}, text, start, end)


def no_operator(text: str, start: int, end: int) -> FormulaError:
    message = _("A sign is missing before this. Write a product with *, as in 2 * D.")
    return FormulaError(message, text, start, end)


def _check_brackets(text: str) -> None:
    opened: list[int] = []
    for bracket in re.finditer(r"[()]", text):
        if bracket[0] == "(":
            opened.append(bracket.start())
        elif opened:
            opened.pop()
        else:
            raise FormulaError(_("This bracket was never opened."), text, *bracket.span())
        if len(opened) > limits.FORMULA_DEPTH:
            raise too_deep(text, *bracket.span())
    if opened:
        raise FormulaError(_("This bracket is never closed."), text, opened[-1], opened[-1])


def _explained(error: UnexpectedInput, text: str) -> FormulaError:
    start = error.pos_in_stream or 0
    if not isinstance(error, UnexpectedToken):
        if text[start] in "[]{}":
            return FormulaError(
                _("Use round brackets only, and keys in place of symbols."), text, start, start
            )
        message = _("A formula can’t hold “%(sign)s”.") % {"sign": text[start]}
        return FormulaError(message, text, start, start)
    token = error.token
    if token.type == "$END":
        return FormulaError(
            _("The formula breaks off: a number or a key must follow."), text, start, len(text)
        )
    end = start + len(token)
    if token.type in _STARTS_A_VALUE:
        return no_operator(text, start, end)
    if token.type == "EQUALS":
        return FormulaError(_("Write only what stands to the right of the equals sign."), text, start, end)
    if "NUMBER" in error.expected:
        return FormulaError(_("A number or a key is missing before this."), text, start, end)
    return FormulaError(_("“%(sign)s” can’t stand here.") % {"sign": token}, text, start, end)
