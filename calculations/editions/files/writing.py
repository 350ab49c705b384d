"""An Edition as the text of its file."""

from typing import Any

import tomli_w

from calculations.editions.edition import ROOT, TASK, Edition, Entry, key_in

from . import layout


def toml_of(edition: Edition) -> str:
    """Whole: the editions that it is based on are in it."""
    return "\n".join(_lines(edition, "")) + "\n"


def _lines(edition: Edition, prefix: str) -> list[str]:
    changed = edition.changed
    head: Entry = {"name": edition.name} | ({} if edition.base else {"base": ROOT})
    head |= changed.pop(TASK, {})
    for name, (setting, value) in layout.LISTS.items():
        if keys := [address for address, entry in changed.items() if entry.get(setting) is value]:
            head[name] = keys
    tables = {}
    for name, (setting, start) in layout.SINGLE.items():
        tables[name] = {a.removeprefix(start): e[setting] for a, e in changed.items() if setting in e}
    for name, (settings, start) in layout.SEVERAL.items():
        found = {a.removeprefix(start): _only(entry, settings) for a, entry in changed.items()}
        tables[name] = {key: entry for key, entry in found.items() if entry}

    lines = _pairs(head)
    for name, table in tables.items():
        lines += ["", f"[{prefix}{name}]", *_pairs(table)] if table else []
    for name, (kind, _needed, settings) in layout.NEW.items():
        for address, entry in edition.added.items():
            if entry["kind"] == kind:
                lines += [
                    "",
                    f"[[{prefix}{name}]]",
                    *_pairs({"key": key_in(address)} | _only(entry, settings)),
                ]
    if edition.base:
        lines += ["", f"[{prefix}base]", *_lines(edition.base, f"{prefix}base.")]
    return lines


def _only(entry: Entry, settings: tuple[str, ...]) -> Entry:
    return {setting: entry[setting] for setting in settings if setting in entry}


def _pairs(table: dict[str, Any]) -> list[str]:
    return [
        f"{_written_pair(key, 0).removesuffix(' = 0')} = {_written(value)}" for key, value in table.items()
    ]


def _written(value: Any) -> str:
    """On one line, as a person would write it; tomli-w gives each number of a list a line of its own."""
    if isinstance(value, list):
        return f"[{', '.join(map(_written, value))}]"
    if isinstance(value, dict):
        return f"{{ {', '.join(_pairs(value))} }}"
    return _written_pair("key", value).removeprefix("key = ")


def _written_pair(key: str, value: Any) -> str:
    return tomli_w.dumps({key: value}).removesuffix("\n")
