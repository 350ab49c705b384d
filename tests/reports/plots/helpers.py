"""Reads a sheet the way an eye would, with none of the code that laid it out."""

from functools import cache
from itertools import combinations

import numpy as np
from matplotlib.path import Path

from calculations.formula.text import as_string
from calculations.methods.items import Figure
from calculations.methods.pictures import Drawing
from calculations.methods.solve import solve
from calculations.tables.shipped import shipped_rows
from reports.plots.layout import lay_out


def drawn(kind, **sizes):
    return lay_out(Drawing(kind, tuple(sizes.items())))


@cache
def solution(table, number):
    return solve(shipped_rows(table)[number])


def pictures_of(solved):
    items = [item for section in solved.sections for item in solved.items(section)]
    return {item.key: item.build(solved.values) for item in items if isinstance(item, Figure)}


def texts(sheet):
    return [as_string(label.text) for label in sheet.labels]


def label_of(sheet, text):
    return sheet.labels[texts(sheet).index(text)]


def lines_of(sheet, pen=None):
    return [line for mark in sheet.marks for line in mark.lines if pen in (None, mark.pen)]


def circles(sheet):
    """The centre and radius of each."""
    found = []
    for line in (line for mark in sheet.marks if mark.closed for line in mark.lines if len(line) > 12):
        radii = np.hypot(*(line - line.mean(axis=0)).T)
        if np.ptp(radii) < 1e-6:
            found.append((line.mean(axis=0), radii[0]))
    return found


def collisions(sheet):
    """Labels that touch another label, or that a line runs through."""
    boxes = [Path([*label.corners, label.corners[0]], closed=True) for label in sheet.labels]
    spans = [(*label.corners.min(axis=0), *label.corners.max(axis=0)) for label in sheet.labels]
    names = texts(sheet)
    found = [
        (names[i], names[j])
        for i, j in combinations(range(len(boxes)), 2)
        if _meet(spans[i], spans[j]) and boxes[i].intersects_path(boxes[j])
    ]
    lines = [np.vstack([line, line[:1]]) if m.closed else line for m in sheet.marks for line in m.lines]
    starts, ends = np.concatenate([line[:-1] for line in lines]), np.concatenate([line[1:] for line in lines])
    reach = (*np.minimum(starts, ends).T, *np.maximum(starts, ends).T)
    for name, box, span in zip(names, boxes, spans, strict=True):
        for index in np.flatnonzero(_meet(span, reach)):
            stroke = Path([starts[index], ends[index]])
            if box.contains_point(starts[index]) or box.intersects_path(stroke, filled=False):
                found.append((name, "a line"))
                break
    return found


def _meet(a, b):
    return (a[0] < b[2]) & (b[0] < a[2]) & (a[1] < b[3]) & (b[1] < a[3])


def hidden_by_a_legend(sheet):
    """Whether any line drawn before a legend's white box enters it."""
    for index, mark in enumerate(sheet.marks):
        if mark.fill == 1 and np.ptp(mark.lines[0][:, 0]) > 10:
            box = Path([*mark.lines[0], mark.lines[0][0]], closed=True)
            earlier = [line for each in sheet.marks[:index] if not each.closed for line in each.lines]
            if any(box.intersects_path(Path(line), False) or box.contains_point(line[0]) for line in earlier):
                return True
    return False
