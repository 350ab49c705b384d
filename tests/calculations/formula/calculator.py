"""Reads printed mathematics as a student with a calculator would: from the text alone."""

import math

from calculations.formula import notation as n

FUNCTIONS = {"ln": math.log, "lg": math.log10, "sin": math.sin, "cos": math.cos, "max": max, "min": min}
FUNCTIONS |= {"tg": math.tan, "tan": math.tan, "arctg": math.atan, "arctan": math.atan}
SIGNS = {"+": "+", "−": "-", "·": "*", ";": ","}


def keys(node):
    """The keys that the student presses. Only printed brackets and fraction bars group anything."""
    match node:
        case n.Number(text):
            digits = text.replace("\u00a0", "").replace(",", ".").replace("−", "-")
            return f"{digits[:-1]}*pi/180" if digits.endswith("°") else digits
        case n.Symbol("π"):
            return "pi"
        case n.Operator(sign):
            return SIGNS[sign]
        case n.UnitLabel():
            return ""
        case n.Fraction(top, bottom):
            return f"(({keys(top)})/({keys(bottom)}))"
        case n.Superscript(base, exponent):
            return f"{keys(base)}**({keys(exponent)})"
        case n.Radical(body, degree):
            return f"(({keys(body)})**(1/{degree or 2}))"
        case n.Fence(body, opening):
            return {"(": "", "⌈": "ceil", "⌊": "floor"}[opening] + f"({keys(body)})"
        case n.Row(items):
            pressed = ""
            for before, item in zip((None, *items), items, strict=False):
                bare = isinstance(before, n.Function) and not isinstance(item, n.Fence)
                pressed += (
                    item.name if isinstance(item, n.Function) else f"({keys(item)})" if bare else keys(item)
                )
            return pressed
    raise AssertionError(f"not a number: {node}")


def calculate(node):
    return eval(keys(node), {"pi": math.pi, "ceil": math.ceil, "floor": math.floor, **FUNCTIONS})


def sides(row):
    """An equation's parts between its equals signs."""
    parts = [[]]
    for item in row.items:
        if item == n.Operator("="):
            parts.append([])
        else:
            parts[-1].append(item)
    return [n.Row(tuple(part)) for part in parts]
