"""A provider's settings. Each kind asks only for what it needs."""

import re
from typing import Any
from uuid import UUID

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from clutchlab.accounts.forms import AS_TYPED
from clutchlab.site.text import TextField

from . import presets
from .discovery import is_secure
from .models import WELL_KNOWN, Kind, Provider

DOMAIN = re.compile(r"([a-z0-9]([a-z0-9-]*[a-z0-9])?\.)+[a-z][a-z0-9-]+")
CODE = forms.TextInput(attrs={"autocomplete": "off", **AS_TYPED})


class ProviderForm(forms.Form):
    name = TextField(label=_("Name on the sign-in button"), max_length=60)
    discovery_url = TextField(
        label=_("Discovery address"),
        max_length=400,
        widget=CODE,
        help_text=_("The issuer’s address, with or without /.well-known/openid-configuration at the end."),
    )
    tenant = TextField(label=_("Directory (tenant) ID"), max_length=60, widget=CODE)
    client_id = TextField(label=_("Client ID"), max_length=255, widget=CODE)
    secret = TextField(
        label=_("Client secret"),
        max_length=1000,
        widget=forms.PasswordInput(attrs={"autocomplete": "new-password"}),
        help_text=_("It is stored encrypted and never shown again."),
    )
    domains = TextField(
        label=_("Allowed domains"),
        max_length=1000,
        widget=CODE,
        help_text=_("What follows @ in your people’s addresses, separated by commas. List each subdomain."),
    )

    def __init__(self, provider: Provider, data: QueryDict | None) -> None:
        initial = {name: getattr(provider, name) for name in ("discovery_url", "tenant", "client_id")}
        initial["name"] = provider.name or presets.NAMES.get(provider.kind, "")
        initial["domains"] = ", ".join(provider.domains)
        super().__init__(data, initial=initial)
        self.provider = provider
        if provider.kind != Kind.OTHER:
            del self.fields["discovery_url"]
        if provider.kind != Kind.ENTRA:
            del self.fields["tenant"]
        if provider.kind != Kind.GOOGLE:  # there, no domains would mean the whole world
            self.fields["domains"].required = False
            self.fields["domains"].label = _("Allowed domains (empty for any)")
        if provider.pk:
            self.fields["secret"].required = False
            self.fields["secret"].help_text = _("A secret is stored. Leave this empty to keep it.")

    def clean_discovery_url(self) -> str:
        address = self.cleaned_data["discovery_url"]
        if not is_secure(address) or {"?", "#"} & set(address):
            raise forms.ValidationError(gettext("Give an address like https://id.example.edu/realms/main."))
        return address.rstrip("/").removesuffix(WELL_KNOWN) + WELL_KNOWN

    def clean_tenant(self) -> str:
        try:
            tenant = str(UUID(self.cleaned_data["tenant"]))
        except ValueError:
            tenant = ""
        if tenant in ("", presets.PERSONAL_TENANT):
            raise forms.ValidationError(
                gettext(
                    "Copy your organisation’s ID from the application’s Overview page. "
                    "A name, “common” and the tenant of personal accounts are not accepted."
                )
            )
        return tenant

    def clean_client_id(self) -> str:
        return _latin(self.cleaned_data["client_id"])

    def clean_secret(self) -> str:
        return _latin(self.cleaned_data["secret"])

    def clean_domains(self) -> list[str]:
        words = re.findall(r"[^\s,;]+", self.cleaned_data["domains"].lower())
        domains = list(dict.fromkeys(word.removeprefix("@") for word in words))
        for domain in domains:
            if not DOMAIN.fullmatch(domain):
                message = gettext("“%(text)s” is not a domain. Write it like example.edu.ua.")
                raise forms.ValidationError(message, params={"text": domain})
        if not domains and self.fields["domains"].required:
            raise forms.ValidationError(self.fields["domains"].error_messages["required"])
        return domains

    def clean(self) -> dict[str, Any]:
        typed = self.cleaned_data
        if self.errors:
            return typed
        if self.provider.kind != Kind.OTHER:
            typed["discovery_url"] = presets.discovery_url(self.provider.kind, typed.get("tenant", ""))
        # Or the stored secret could be read by pointing the provider at a server of one's own.
        if typed["discovery_url"] != self.provider.discovery_url and not typed["secret"]:
            self.add_error(
                "secret", gettext("The provider’s address has changed, so enter the secret again.")
            )
        return typed


def _latin(text: str) -> str:
    if not text.isascii():
        raise forms.ValidationError(gettext("This holds a letter that is not Latin. Copy it again."))
    return text
