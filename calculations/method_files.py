"""The method that a command or a program names. It needs no database."""

from pathlib import Path

from django.utils.translation import gettext as _

from calculations.methods.inputs import InputError
from calculations.methods.known import BUILT_IN, NEWEST
from calculations.methods.method import Method


def method_named(name: str | int | Path | Method) -> Method:
    """An empty name gives the newest. Raises InputError."""
    if isinstance(name, Method):
        return name
    if not str(name):
        return NEWEST
    if str(name) in BUILT_IN:
        return BUILT_IN[str(name)]
    message = _("There is no method “%(name)s”. Give 1, 2, or an edition’s file.")
    raise InputError(message % {"name": str(name)[:80]})
