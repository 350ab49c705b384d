"""Bring the Ukrainian catalogues in line with the source: python scripts/messages.py [PACKAGE]..."""

import io
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import polib
from babel.messages.extract import extract
from django.utils.translation.template import templatize

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT))

from clutchlab.catalogues import METADATA, SOURCES_DIR, compile_catalogues  # noqa: E402

KEYWORDS: dict[str, Any] = {
    **dict.fromkeys(["_", "gettext", "gettext_lazy", "gettext_noop"]),
    **dict.fromkeys(["ngettext", "ngettext_lazy"], (1, 2)),
    **dict.fromkeys(["pgettext", "pgettext_lazy"], ((1, "c"), 2)),
    **dict.fromkeys(["npgettext", "npgettext_lazy"], ((1, "c"), 2, 3)),
}


class Message(NamedTuple):
    context: str | None
    text: str
    plural: str


def catalogue_of(path: Path) -> str:
    """A package shares its catalogue with its templates and its models file."""
    parts = path.relative_to(ROOT).with_suffix("").parts
    if parts[1] == "models":
        return parts[2]
    return parts[1] if len(parts) > 2 else "site"


def messages_in(path: Path) -> Iterator[Message]:
    source = path.read_text("utf-8")
    if path.suffix != ".py":
        source = "\n".join(line.strip() for line in templatize(source).splitlines())
    for _line, found, _comments, context in extract("python", io.BytesIO(source.encode()), KEYWORDS):
        text, plural = (found, "") if isinstance(found, str) else found[:2]
        yield Message(context, text, plural)


def used_messages(only: list[str] | None = None) -> dict[str, list[Message]]:
    paths = [path for top in ("clutchlab", "calculations", "reports") for path in (ROOT / top).rglob("*.py")]
    paths += [path for path in (ROOT / "templates").rglob("*") if path.suffix in (".html", ".txt")]
    used: dict[str, list[Message]] = defaultdict(list)
    for path in sorted(paths):
        if not only or catalogue_of(path) in only:
            used[catalogue_of(path)] += messages_in(path)
    return {name: list(dict.fromkeys(messages)) for name, messages in used.items() if messages}


def update(name: str, messages: list[Message]) -> polib.POFile:
    target = SOURCES_DIR / f"{name}.po"
    # A message has one translation, so another catalogue's is reused; its own comes last and wins.
    sources = sorted(SOURCES_DIR.glob("*.po"), key=lambda source: source == target)
    known = {(e.msgctxt, e.msgid): e for s in sources for e in polib.pofile(str(s)).translated_entries()}
    catalogue = polib.POFile(wrapwidth=0)
    catalogue.metadata = METADATA
    for context, text, plural in messages:
        forms = dict.fromkeys(range(3), "") if plural else {}
        blank = polib.POEntry(msgctxt=context, msgid=text, msgid_plural=plural, msgstr_plural=forms)
        catalogue.append(known.get((context, text), blank))
    catalogue.save(str(target))
    return catalogue


if __name__ == "__main__":
    for name, messages in used_messages(sys.argv[1:]).items():
        print(f"{name}.po: {len(update(name, messages).untranslated_entries())} to translate")
    compile_catalogues()
