"""Writes to editions. Each checks what the person saw against what is stored, so no edit is lost unseen."""

import secrets
from collections.abc import Callable
from hashlib import sha256

from django.db import transaction
from django.utils.translation import gettext as _

from clutchlab.accounts.models import User

from . import limits
from .edition import Edition
from .errors import EditionError
from .files.loading import read, too_large
from .files.writing import toml_of
from .making.method import method_of
from .models import StoredEdition, Version

_KEY_LETTERS = "abcdefghijkmnpqrstuvwxyz23456789"


class Conflict(EditionError):
    """Someone changed it after this person opened the page."""


def fingerprint(seen: object) -> str:
    return sha256(repr(seen).encode()).hexdigest()[:20]


def _sound_text(edition: Edition) -> str:
    text = toml_of(edition)
    if len(text.encode()) > limits.FILE_BYTES:
        raise too_large()
    method_of(read(text))
    return text


def create(*, owner: User, edition: Edition) -> StoredEdition:
    """Raises EditionError."""
    text = _sound_text(edition)
    return StoredEdition.objects.create(owner=owner, name=edition.name, draft=text, edited_by=owner)


def change(*, stored: StoredEdition, actor: User, edit: Callable[[Edition], Edition]) -> None:
    """`edit` gets the draft as it is now, and may raise Conflict. Raises EditionError."""
    # The method is made outside any transaction, and the write holds only if the draft is still the same.
    for _try in range(5):
        stored.refresh_from_db()
        edition = edit(read(stored.draft))
        text = _sound_text(edition)
        with transaction.atomic():
            if StoredEdition.objects.select_for_update().filter(pk=stored.pk, draft=stored.draft).exists():
                stored.draft, stored.name, stored.edited_by = text, edition.name, actor
                stored.save(update_fields=["draft", "name", "edited_by", "edited_at"])
                return
    raise draft_changed()


def draft_changed() -> Conflict:
    return Conflict(_("The draft was changed after you opened this page. Look at it again."))


def replace_draft(*, stored: StoredEdition, actor: User, edition: Edition, seen: str) -> None:
    """`seen` is the fingerprint of the draft that the person meant to replace."""

    def edit(_draft: Edition) -> Edition:
        if fingerprint(stored.draft) != seen:
            raise draft_changed()
        return edition

    change(stored=stored, actor=actor, edit=edit)


@transaction.atomic
def publish(*, stored: StoredEdition, seen: str) -> Version:
    """`seen` is the fingerprint of the draft that was previewed. A second click gives the same version."""
    stored = StoredEdition.objects.select_for_update().get(pk=stored.pk)
    if fingerprint(stored.draft) != seen:
        raise draft_changed()
    newest = stored.versions.first()
    if newest and newest.text == stored.draft:
        return newest
    stored.last_number += 1
    stored.save(update_fields=["last_number"])
    key = "e" + "".join(secrets.choice(_KEY_LETTERS) for _letter in range(9))
    return stored.versions.create(number=stored.last_number, key=key, name=stored.name, text=stored.draft)


def share(*, stored: StoredEdition, sharing: str) -> None:
    StoredEdition.objects.filter(pk=stored.pk).update(sharing=sharing)
