"""An edition's draft, with all that its pages ask of it."""

from functools import cached_property
from typing import Any

from django.shortcuts import get_object_or_404
from django.urls import reverse

from calculations.editions.access import editable_editions
from calculations.editions.edition import PLACES, TASK, Edition
from calculations.editions.files.loading import read
from calculations.editions.making.method import base_of, method_of
from calculations.editions.making.tidying import tidied
from calculations.editions.models import StoredEdition, Version
from calculations.methods.items import Section
from calculations.methods.method import Method
from calculations.methods.parts import address_of
from clutchlab.accounts.models import User
from clutchlab.site.stale import digest

DATA, TEXTS = "data", "texts"  # the pages that are not sections


class Draft:
    def __init__(self, stored: StoredEdition) -> None:
        self.stored = stored
        self.edition = tidied(read(stored.draft))
        self.seen = digest(stored.draft)

    @cached_property
    def method(self) -> Method:
        return method_of(self.edition)

    @cached_property
    def base(self) -> Method:
        return base_of(self.edition)

    @cached_property
    def newest(self) -> Version | None:
        return self.stored.versions.first()

    @property
    def is_published(self) -> bool:
        return self.newest is not None and self.newest.text == self.stored.draft

    def page_of(self, address: str) -> str:
        if address == TASK or address.startswith(("question:", "record:")):
            return TEXTS
        section = section_of(address, self.method) or section_of(address, self.base)
        return section.key if section else DATA

    def url_of(self, address: str) -> str:
        return reverse("editor:page", args=[self.stored.pk, self.page_of(address)]) + f"#{anchor_of(address)}"


def draft_for(user: User, pk: int) -> Draft:
    return Draft(get_object_or_404(editable_editions(user), pk=pk))


def seen_of(edition: Edition, address: str) -> str:
    """Tells whether someone has changed the item. A neighbour that comes or goes is no change to it."""
    entry = edition.entries.get(address, {})
    return digest([(name, entry[name]) for name in sorted(entry) if name not in PLACES])


def anchor_of(address: str) -> str:
    return "item-" + address.replace(":", "-")


def section_of(address: str, method: Method) -> Section | None:
    def holds(section: Section) -> bool:
        parts: tuple[Any, ...] = (section, *section.items, *section.sizes)
        return address in map(address_of, parts)

    return next(filter(holds, method.outline), None)
