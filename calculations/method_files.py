"""The method that a command or a program names. It needs no database."""

from functools import lru_cache
from pathlib import Path

from django.utils.translation import gettext as _

from calculations.editions import limits
from calculations.editions.files.loading import load, text_of
from calculations.editions.making.method import method_of
from calculations.methods.inputs import InputError
from calculations.methods.known import BUILT_IN, NEWEST
from calculations.methods.method import Method


def method_named(name: str | int | Path | Method) -> Method:
    """A built-in method's key, or an edition's file. An empty name gives the newest. Raises InputError."""
    if isinstance(name, Method):
        return name
    if not str(name):
        return NEWEST
    if str(name) in BUILT_IN:
        return BUILT_IN[str(name)]
    try:
        with Path(str(name)).open("rb") as file:
            content = file.read(limits.FILE_BYTES + 1)
    except (OSError, ValueError):
        message = _("There is no method “%(name)s”. Give 1, 2, or an edition’s file.")
        raise InputError(message % {"name": str(name)[-80:]}) from None
    try:
        return _method_in(content)
    except InputError as error:
        raise InputError(f"{Path(str(name)).name}: {error}", error.key) from None


@lru_cache(maxsize=8)
def _method_in(content: bytes) -> Method:
    return method_of(load(text_of(content)))
