"""Writes to editions. Each checks what the person saw against what is stored, so no edit is lost unseen."""

import secrets
from collections.abc import Callable

from django.utils.translation import gettext as _

from clutchlab.accounts.models import User
from clutchlab.site.locks import in_turn
from clutchlab.site.stale import StaleError, is_digest_of, long_digest, stale

from . import limits
from .edition import Edition
from .errors import EditionError
from .files.loading import read, too_large
from .files.writing import toml_of
from .making.method import method_of
from .models import StoredEdition, Version

_KEY_LETTERS = "abcdefghijkmnpqrstuvwxyz23456789"


class Conflict(EditionError, StaleError):
    """A StaleError that those who catch EditionError get too."""


def fingerprint(seen: object) -> str:
    """For outside programs. Our own forms use `clutchlab.site.stale`, which takes these too."""
    return long_digest(seen)[:20]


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
    """`edit` gets the draft as it is now, and may raise StaleError. Raises EditionError."""
    # The method is made outside any transaction, and the write holds only if the draft is still the same.
    for _try in range(5):
        _read_again(stored)
        edition = edit(read(stored.draft))
        text = _sound_text(edition)
        with in_turn():
            if StoredEdition.objects.filter(pk=stored.pk, draft=stored.draft).exists():
                stored.draft, stored.name, stored.edited_by = text, edition.name, actor
                stored.save(update_fields=["draft", "name", "edited_by", "edited_at"])
                return
    raise draft_changed()


def _read_again(stored: StoredEdition) -> None:
    try:
        stored.refresh_from_db()
    except StoredEdition.DoesNotExist:
        raise Conflict(_("The edition has just been deleted, so nothing is saved.")) from None


def draft_changed() -> Conflict:
    return Conflict(str(stale()))


def _require_draft(stored: StoredEdition, seen: str) -> None:
    if not is_digest_of(seen, stored.draft):
        raise draft_changed()


def replace_draft(*, stored: StoredEdition, actor: User, edition: Edition, seen: str) -> None:
    """`seen` is the digest of the draft that the person meant to replace."""

    def edit(_draft: Edition) -> Edition:
        _require_draft(stored, seen)
        return edition

    change(stored=stored, actor=actor, edit=edit)


@in_turn()
def publish(*, stored: StoredEdition, seen: str) -> Version:
    """`seen` is the digest of the draft that was previewed. A second click gives the same version."""
    stored = StoredEdition(pk=stored.pk)
    _read_again(stored)
    _require_draft(stored, seen)
    newest = stored.versions.first()
    if newest and newest.text == stored.draft:
        return newest
    stored.last_number += 1
    stored.save(update_fields=["last_number"])
    key = "e" + "".join(secrets.choice(_KEY_LETTERS) for _letter in range(9))
    return stored.versions.create(number=stored.last_number, key=key, name=stored.name, text=stored.draft)


def share(*, stored: StoredEdition, sharing: str) -> None:
    StoredEdition.objects.filter(pk=stored.pk).update(sharing=sharing)
