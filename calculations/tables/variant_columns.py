"""Settles what each column of a variant table is: by its header, or as the person says."""

from collections.abc import Sequence
from typing import Any

from django.utils.translation import gettext as _

from calculations.formula.numbers import show
from calculations.methods.inputs import Datum
from calculations.methods.variant import COLUMNS, REQUIRED, engine

from .column_names import is_extra, meanings, name_of, scale_of, title_of
from .extra_columns import EXTRA, check_key, match_extra
from .headers import Match, from_meaning
from .layout import FEW_COLUMNS, Header, Rows, filled
from .problems import Problem, Unreadable
from .reading import Chosen, Column, Reading, describe
from .values import option_value

__all__ = ["meanings", "name_of", "scale_of", "settle", "title_of"]


def _usable(match: Match, cells: list[str]) -> bool:
    """A loose likeness to an optional column, as in "Engine model", is more often an extra column."""
    if match.key == engine.key and cells and not any(option_value(engine.key, cell) for cell in cells):
        return False  # «Двигун» over the engines' names
    return match.sure or match.odd_unit or COLUMNS.get(match.key) in REQUIRED


def _without_rivals(matches: dict[int, Match], chosen: Chosen) -> dict[int, Match]:
    """A doubtful match gives way to a sure one for the same key, and any match to the person's choice."""

    def rank(place: int) -> tuple[bool, bool, bool]:
        return place in chosen, matches[place].sure, matches[place].named

    return {
        place: match
        for place, match in matches.items()
        if all(rank(place) >= rank(other) for other in matches if matches[other].key == match.key)
    }


def _numbering(matches: dict[int, Match], header: Header, chosen: Chosen) -> dict[int, Match]:
    """Beside «Варіант», «№ п/п» only counts the rows."""
    places = [place for place, match in matches.items() if match.key == "number" and place not in chosen]
    named = [
        place for place in places if any(word in header.titles[place].lower() for word in ("вар", "var"))
    ]
    extra = set(places) - set(named) if len(named) == 1 else set()
    return {place: match for place, match in matches.items() if place not in extra}


def _judge(column: Column, match: Match | None, reading: Reading[Any]) -> None:
    words = {"title": column.label, "name": name_of(match.key) if match else ""}
    if match is None:
        reading.warnings.append(
            Problem(_("The column “%(title)s” is not recognised, and is left out.") % words)
        )
    elif match.odd_unit:
        message = _("The column “%(title)s” looks like %(name)s, but its unit can’t be converted.")
        reading.errors.append(Problem(message % words, column=match.key))
    elif match.measure and is_extra(match.key):
        message = _("The column “%(title)s” is converted from %(unit)s.")
        reading.warnings.append(Problem(message % (words | {"unit": match.measure.label}), column=match.key))
    elif match.measure and scale_of(match) != 1:
        message = _("The column “%(title)s” is converted: 1 %(unit)s = %(factor)s.")
        ours = f"{show(scale_of(match), 6)} {getattr(COLUMNS[match.key], 'unit', '')}".strip()
        words |= {"unit": str(match.measure.label), "factor": ours}
        reading.warnings.append(Problem(message % words, column=match.key))
    elif not match.sure:
        message = _("The column “%(title)s” was read as %(name)s. Check that this is right.")
        reading.warnings.append(Problem(message % words, column=match.key))


def _chosen(meaning: str, reading: Reading[Any]) -> Match | None:
    kind, _colon, key = meaning.partition(":")
    if kind != EXTRA:
        return from_meaning(meaning)
    try:
        return Match(check_key(key))
    except Unreadable as error:
        reading.errors.append(Problem(str(error)))
        return None


def _meaning(match: Match | None) -> str:
    if match is None or match.odd_unit:
        return ""
    if is_extra(match.key):
        return f"{EXTRA}:{match.key}"
    return match.key if scale_of(match) == 1 else match.meaning


def settle(
    header: Header, body: Rows, chosen: Chosen, reading: Reading[Any], extra: Sequence[Datum] = ()
) -> dict[str, tuple[int, Match]]:
    """Each key's place and unit. Fills in the reading's columns, and their problems."""
    used = [place for place, title in enumerate(header.titles) if title or any(row[place] for row in body)]
    said = {}
    for place in used:
        built_in = header.matches[place]
        found = match_extra(header.titles[place], extra, built_in) or built_in
        said[place] = _chosen(chosen[place], reading) if place in chosen else found
    matches = {
        place: match
        for place, match in said.items()
        if match and (place in chosen or _usable(match, filled([row[place] for row in body])))
    }
    matches = _without_rivals(matches, chosen)
    matches = _numbering(matches, header, chosen)
    settled: dict[str, tuple[int, Match]] = {}
    for place in used:
        match = matches.get(place)
        column = describe(place, header.titles[place], _meaning(match), body)
        reading.columns.append(column)
        if match or (place not in chosen and column.sample):
            _judge(column, match, reading)
        if match and settled.setdefault(match.key, (place, match))[0] != place:
            first = next(other for other in reading.columns if other.place == settled[match.key][0])
            message = _("Two columns, “%(first)s” and “%(second)s”, hold the same thing: %(name)s.")
            words = {"first": first.label, "second": column.label, "name": name_of(match.key)}
            reading.errors.append(Problem(message % words, column=match.key))
    _check_whole(header, settled, chosen, reading)
    return settled


def _check_whole(
    header: Header, settled: dict[str, tuple[int, Match]], chosen: Chosen, reading: Reading[Any]
) -> None:
    reading.fit = (len(settled) >= FEW_COLUMNS) + (len(settled) >= len(REQUIRED) - 1)
    if not reading.fit:
        reading.warnings.clear()
        message = _("No variant table was found. It needs a header, and then one row for each variant.")
        reading.errors.append(Problem(message))
        return
    # With no column left that could be the numbers, the rows are simply counted.
    unknown = any(
        column.sample and not column.meaning and column.place not in chosen for column in reading.columns
    )
    for key in (column.key for column in REQUIRED):
        if key not in settled and (key != "number" or unknown):
            message = _("A column is missing or not recognised: %(name)s (%(key)s).")
            reading.errors.append(Problem(message % {"name": name_of(key), "key": key}, column=key))
    if header.assumed_order:
        reading.warnings.append(
            Problem(_("There is no header, so the columns are taken in table A.1’s order."))
        )
