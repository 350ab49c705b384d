from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from calculations.models import Lab, Mode, Reveal
from clutchlab.accounts.models import User
from clutchlab.site.text import in_order

from .deadlines import MomentField, zone_note


class CopyForm(forms.Form):
    group: forms.Field = forms.ModelChoiceField(None, label=_("Group"), empty_label=_("Choose…"))
    deadline = MomentField(label=_("Deadline"), required=False)

    def __init__(self, *args: Any, lab: Lab, user: User, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        fields: dict[str, Any] = self.fields
        fields["deadline"].required = (lab.mode, lab.reveal) == (Mode.CALCULATE, Reveal.DEADLINE)
        fields["deadline"].error_messages["required"] = _("Set a deadline, or the solution will never open.")
        fields["group"].queryset = in_order(user.taught_groups.filter(archived=False))
        fields["deadline"].help_text = zone_note()
