"""A change of task in words."""

from collections.abc import Iterator
from typing import Any

from django.utils.text import capfirst
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from calculations.method_store import label_of, method_for
from calculations.methods.inputs import Option
from calculations.models import Lab
from calculations.teaching.constants_form import typed


def differences(old: Lab, new: Lab) -> Iterator[tuple[str, str, str]]:
    """What changes, from what, and to what."""
    if old.method != new.method:
        yield pgettext("lab setting", "Method"), label_of(old.method), label_of(new.method)
    if old.mode != new.mode:
        yield _("Who calculates"), old.get_mode_display(), new.get_mode_display()
    before, after = method_for(old.method), method_for(new.method)
    for key, section in {**before.sections, **after.sections}.items():
        if (key in old.sections) != (key in new.sections):
            states = _("in the lab"), _("not in the lab")
            yield str(section.title), states[key not in old.sections], states[key not in new.sections]
    for key, item in {**before.inputs, **after.inputs}.items():
        was, now = old.constants.get(key), new.constants.get(key)
        if was != now:
            yield capfirst(str(item.name)), _value(item, was), _value(item, now)


def _value(item: Any, value: Any) -> str:
    if value is None:
        return _("as the method has it")
    return str(item.labels[value]) if isinstance(item, Option) else f"{typed(value)} {item.unit}".strip()
