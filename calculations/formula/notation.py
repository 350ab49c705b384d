"""How mathematics is written down: the nodes that every output format lays out."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TypeAlias

RELATIONS = frozenset("=≈≤≥<>")


@dataclass(frozen=True)
class Symbol:
    """Letters of the base are italic where `is_italic` says so; the subscript is upright."""

    base: str
    subscript: str = ""


@dataclass(frozen=True)
class Number:
    text: str


@dataclass(frozen=True)
class Operator:
    """A relation, or one of + − · ; where a − that opens a row is a sign."""

    sign: str


@dataclass(frozen=True)
class Function:
    """An upright name, followed in its row by its argument."""

    name: str


@dataclass(frozen=True)
class UnitLabel:
    """Upright, set off from the number before it by a space that never breaks."""

    text: str


@dataclass(frozen=True)
class Row:
    items: tuple[Node, ...]


@dataclass(frozen=True)
class Fraction:
    top: Node
    bottom: Node


@dataclass(frozen=True)
class Superscript:
    base: Node
    exponent: Node


@dataclass(frozen=True)
class Radical:
    body: Node
    degree: str = ""


@dataclass(frozen=True)
class Fence:
    """Stretching brackets: (), ⌈⌉ or ⌊⌋."""

    body: Node
    opening: str = "("
    closing: str = ")"


Node: TypeAlias = (
    Symbol | Number | Operator | Function | UnitLabel | Row | Fraction | Superscript | Radical | Fence
)


def row(*nodes: Node) -> Row:
    """A row with no row directly inside it, so that a line can break at any of its operators."""
    return Row(tuple(item for node in nodes for item in (node.items if isinstance(node, Row) else [node])))


def symbol(written: object) -> Symbol:
    base, _, subscript = str(written).partition("_")
    return Symbol(base, subscript)


def is_italic(letter: str) -> bool:
    """Latin and small Greek letters slant; capital Greek, Cyrillic and signs stand upright."""
    return (letter.isascii() and letter.isalpha()) or "α" <= letter <= "ω"


def linear(node: Node) -> str:
    """The node on one line of plain text, for terminals and alternative text."""
    match node:
        case Symbol(base, subscript):
            return f"{base}_{subscript}" if subscript else base
        case Number(text):
            return text
        case Operator(sign):
            return {"·": "·", ";": "; "}.get(sign, f" {sign} ")
        case Function(name):
            return f"{name} "
        case UnitLabel(text):
            return f" {text}"
        case Row(items):
            return "".join(
                f"({linear(item)})" if isinstance(item, Fraction) and _by_a_dot(items, i) else linear(item)
                for i, item in enumerate(items)
            ).strip()
        case Fraction(top, bottom):
            return f"{_grouped(top)}/{_grouped(bottom)}"
        case Superscript(base, exponent):
            return f"{linear(base)}^{_grouped(exponent)}"
        case Radical(body, degree):
            return f"{'∛' if degree else '√'}({linear(body)})"
        case Fence(body, opening, closing):
            return f"{opening}{linear(body)}{closing}"


def _by_a_dot(items: tuple[Node, ...], index: int) -> bool:
    return Operator("·") in items[max(index - 1, 0) : index + 2]


def _grouped(node: Node) -> str:
    return f"({linear(node)})" if isinstance(node, Row | Fraction) else linear(node)
