"""A platform's settings, typed by hand. The labels are those of Moodle's "View configuration details"."""

from typing import Any

from django import forms
from django.conf import settings
from django.http import QueryDict
from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from clutchlab.site.text import TextField

from .addresses import origin
from .models import ID_LENGTH, URL_LENGTH, Platform
from .refusals import REFUSALS

# Moodle's addresses follow from its own.
IN_MOODLE = {"keys_url": "certs.php", "token_url": "token.php", "auth_url": "auth.php"}


class AddressField(TextField):
    def validate(self, value: str) -> None:
        super().validate(value)
        if value and not origin(value):
            insecure = settings.HTTPS and value.startswith("http:")
            whole = gettext("Enter a whole address, such as https://moodle.example.edu")
            raise forms.ValidationError(REFUSALS["https"] if insecure else whole)


def _service(label: Any) -> AddressField:
    return AddressField(
        label=label, max_length=URL_LENGTH, required=False, help_text=_("For Moodle, leave it empty.")
    )


class PlatformForm(forms.Form):
    issuer = AddressField(label=pgettext_lazy("Moodle's own words", "Platform ID"), max_length=ID_LENGTH)
    client_id = TextField(label=pgettext_lazy("Moodle's own words", "Client ID"), max_length=ID_LENGTH)
    deployments = TextField(
        label=pgettext_lazy("Moodle's own words", "Deployment ID"),
        help_text=_("If there are several, separate them with spaces."),
        max_length=URL_LENGTH,
    )
    keys_url = _service(pgettext_lazy("Moodle's own words", "Public keyset URL"))
    token_url = _service(pgettext_lazy("Moodle's own words", "Access token URL"))
    auth_url = _service(pgettext_lazy("Moodle's own words", "Authentication request URL"))

    def __init__(self, data: QueryDict | None, *, platform: Platform) -> None:
        initial = {name: getattr(platform, name) for name in self.base_fields}
        super().__init__(data, initial=initial | {"deployments": " ".join(platform.deployments)})
        self.platform = platform

    def clean(self) -> None:
        data = self.cleaned_data
        if self.errors:
            return
        if not data["auth_url"]:  # a Moodle's address is often pasted with a slash, which its issuer lacks
            data["issuer"] = data["issuer"].rstrip("/")
        for name, script in IN_MOODLE.items():
            data[name] = data[name] or f"{data['issuer']}/mod/lti/{script}"
        data["deployments"] = data["deployments"].split()
        twins = Platform.objects.filter(issuer=data["issuer"], client_id=data["client_id"])
        if twins.exclude(pk=self.platform.pk).exists():
            self.add_error("client_id", gettext("This platform is already connected with this client ID."))
