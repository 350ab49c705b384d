"""Compiles the translations, one .po file a package, into the one catalogue that Django reads."""

import os
from pathlib import Path

LOCALE_DIR = Path(__file__).resolve().parent / "locale"
SOURCES_DIR = LOCALE_DIR / "uk"
COMPILED = SOURCES_DIR / "LC_MESSAGES" / "django.mo"
METADATA = {
    "Language": "uk",
    "Content-Type": "text/plain; charset=UTF-8",
    "Plural-Forms": "nplurals=3; plural=(n%10==1 && n%100!=11 ? 0 : "
    "n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2);",
}


def compile_catalogues() -> None:
    import polib

    merged = polib.POFile()
    merged.metadata = METADATA
    entries = {
        (entry.msgctxt, entry.msgid): entry
        for source in sorted(SOURCES_DIR.glob("*.po"))
        for entry in polib.pofile(str(source)).translated_entries()
    }
    merged.extend(entries.values())
    COMPILED.parent.mkdir(exist_ok=True)
    # Another process may be reading the old file.
    partial = COMPILED.with_name(f"{os.getpid()}.mo")
    merged.save_as_mofile(str(partial))
    partial.replace(COMPILED)


def refresh_catalogues() -> None:
    """Recompile in a checkout whose sources changed. A wheel has no sources, so it is left alone."""
    built = COMPILED.stat().st_mtime if COMPILED.exists() else -1
    if any(source.stat().st_mtime > built for source in SOURCES_DIR.glob("*.po")):
        compile_catalogues()
