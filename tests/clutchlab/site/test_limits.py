"""Every text field has a limit, and every message of a form is Ukrainian."""

import re
from importlib import import_module

import pytest
from django import forms
from django.apps import apps
from django.db import models

from clutchlab.paths import PACKAGE_DIR

OURS = ("clutchlab", "calculations", "reports")


def descendants(cls):
    return {found for child in cls.__subclasses__() for found in (child, *descendants(child))}


@pytest.fixture(scope="module")
def declared_fields():
    """Fields that a form adds as it is made are checked on the pages, in tests/routes."""
    root = PACKAGE_DIR.parent
    for path in (path for top in OURS for path in (root / top).rglob("*.py")):
        if "forms" in path.read_text(encoding="utf-8"):
            import_module(".".join(path.relative_to(root).with_suffix("").parts).removesuffix(".__init__"))
    classes = [cls for cls in descendants(forms.BaseForm) if cls.__module__.startswith(OURS)]
    return {
        f"{cls.__module__}.{cls.__name__}.{name}": field
        for cls in classes
        for name, field in cls.base_fields.items()
    }


def test_every_text_field_of_a_model_has_a_limit():
    ours = [model for model in apps.get_models() if model.__module__.startswith(OURS)]
    texts = [
        f for model in ours for f in model._meta.fields if isinstance(f, models.CharField | models.TextField)
    ]
    assert len(texts) > 20
    assert [str(field) for field in texts if not field.max_length] == []


def test_every_text_field_of_a_form_has_a_limit(declared_fields):
    texts = {name: field for name, field in declared_fields.items() if isinstance(field, forms.CharField)}
    assert len(texts) > 20
    assert [name for name, field in texts.items() if not field.max_length] == []


def test_no_field_complains_in_english(declared_fields):
    messages = {
        str(message) for field in declared_fields.values() for message in field.error_messages.values()
    }
    assert "Заповніть це поле." in messages
    # A message with plural forms is empty until it is given its number.
    assert [message for message in messages if message and not re.search("[а-яі]", message)] == []
