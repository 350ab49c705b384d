"""Everything that people read is in Ukrainian too."""

import re
from collections import defaultdict

import polib
import pytest
from django.utils import translation

from clutchlab.catalogues import SOURCES_DIR
from scripts.messages import used_messages

USED = used_messages()
FIELD = re.compile(r"%\(\w+\)\w|\{\w+(?::.)?\}")


def entries():
    return [entry for source in sorted(SOURCES_DIR.glob("*.po")) for entry in polib.pofile(str(source))]


def forms(entry):
    return list(entry.msgstr_plural.values()) if entry.msgid_plural else [entry.msgstr]


@pytest.mark.parametrize("package", sorted(USED))
def test_every_message_is_translated_and_none_is_left_over(package):
    catalogue = polib.pofile(str(SOURCES_DIR / f"{package}.po"))
    translated = {(entry.msgctxt, entry.msgid) for entry in catalogue if all(forms(entry))}
    assert translated == {(message.context, message.text) for message in USED[package]}


def test_a_translation_keeps_its_messages_fields():
    for entry in entries():
        wanted = set(FIELD.findall(entry.msgid_plural or entry.msgid))
        assert all(set(FIELD.findall(form)) == wanted for form in forms(entry)), entry.msgid


def test_a_message_has_one_translation_in_all_the_catalogues():
    found = defaultdict(set)
    for entry in entries():
        found[entry.msgctxt, entry.msgid].add(tuple(forms(entry)))
    assert {key: versions for key, versions in found.items() if len(versions) > 1} == {}


def test_the_compiled_catalogue_is_what_people_get():
    with translation.override("uk"):
        for entry in entries():
            if not entry.msgid_plural and not entry.msgctxt:
                assert translation.gettext(entry.msgid) == entry.msgstr
    with translation.override("en"):
        assert translation.gettext("slip work") == "slip work"
