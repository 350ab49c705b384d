"""Fields for points on a lab's own scale."""

import re
from decimal import Decimal
from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from reports.points import HUNDRED, Grade, finest_step, plain_number

_NUMBER = re.compile(r"([-+−–—]?) *([0-9]{1,4}(?:[.,][0-9]{1,2})?)")


def _read(text: object, maximum: int) -> tuple[str, Decimal] | None:
    """The sign as typed and the size; None for what is no number of this scale."""
    found = _NUMBER.fullmatch(str(text).strip())
    if not found:
        return None
    size = Decimal(found[2].replace(",", "."))
    return (found[1], size) if size <= maximum and not size % finest_step(maximum) else None


class GradeField(forms.IntegerField):
    """Its value is an int, or a Decimal where it has a fraction."""

    # Not a number input: a browser would refuse to return a work while the grade in it is unfinished.
    widget = forms.TextInput(attrs={"inputmode": "numeric", "maxlength": 6, "autocomplete": "off"})

    def __init__(self, maximum: int = HUNDRED, **options: Any) -> None:
        wrong: Any = gettext_lazy("A grade is a whole number from 0 to 100.")
        if maximum != HUNDRED:
            wrong = _("A grade is a number from 0 to %(maximum)d, with two decimals at most.")
            wrong %= {"maximum": maximum}
        super().__init__(required=False, error_messages={"required": wrong, "invalid": wrong}, **options)
        self.maximum = maximum
        self.widget.attrs["inputmode"] = "numeric" if maximum == HUNDRED else "decimal"

    def prepare_value(self, value: Any) -> Any:
        return value.shown if isinstance(value, Grade) else value

    def to_python(self, value: Any) -> Any:
        if value is None or not str(value).strip():
            return None
        sign, size = _read(value, self.maximum) or ("unreadable", Decimal(0))
        if sign not in ("", "+"):
            raise forms.ValidationError(self.error_messages["invalid"], code="invalid")
        return size if size % 1 else plain_number(size)


class PointsField(forms.CharField):
    """What a comment is worth. Most comments take points away, so a bare number does."""

    def __init__(self, maximum: int, **options: Any) -> None:
        super().__init__(required=False, **options)
        self.maximum = maximum
        self.widget.attrs |= {"maxlength": 8, "autocomplete": "off"}

    def clean(self, value: Any) -> Decimal:
        if found := _read(super().clean(value) or "0", self.maximum):
            sign, size = found
            return size if sign == "+" or not size else -size
        if self.maximum == HUNDRED:
            raise forms.ValidationError(_("Points are a whole number, up to 100."))
        message = _("Points are a number up to %(maximum)d, with two decimals at most.")
        raise forms.ValidationError(message % {"maximum": self.maximum})


class ScaledForm(forms.Form):
    """A 10 typed out of 12 must not be stored as 10 out of 100. A page sends its maximum as `scale`."""

    def __init__(self, data: Any, *, maximum: int, initial: dict[str, Any] | None = None) -> None:
        super().__init__(data, initial=initial)
        self.maximum = maximum

    @property
    def rescaled(self) -> bool:
        return str(self.data.get("scale", self.maximum)) != str(self.maximum)

    def clean(self) -> dict[str, Any]:
        if self.rescaled:
            message = _("The lab’s maximum became %(maximum)d after you opened this page. Check the points.")
            self.add_error(None, message % {"maximum": self.maximum})
        return self.cleaned_data

    def grade_in(self, name: str) -> Grade | None:
        points = self.cleaned_data.get(name)
        return None if points is None else Grade(Decimal(points), self.maximum)
