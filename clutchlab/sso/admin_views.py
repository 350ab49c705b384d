"""The administrator sets providers up."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.debug import sensitive_post_parameters

from clutchlab.accounts.access import SignedInRequest, admin_required
from clutchlab.site.requests import posted
from clutchlab.site.stale import Shown

from . import providers, trials
from .forms import ProviderForm
from .models import Kind, Link, Provider
from .protocol import redirect_uri

LINKS_A_PAGE = 50


@admin_required
def provider_list(request: SignedInRequest) -> HttpResponse:
    return render(request, "sso/providers.html", {"providers": Provider.objects.all(), "kinds": Kind.choices})


@admin_required
@sensitive_post_parameters()
def provider_new(request: SignedInRequest, kind: str) -> HttpResponse:
    if kind not in Kind.values:
        raise Http404
    return _settings_page(request, Provider(kind=kind, slug=providers.free_slug(kind)))


@admin_required
@sensitive_post_parameters()
def provider(request: SignedInRequest, pk: int) -> HttpResponse:
    return _settings_page(request, get_object_or_404(Provider, pk=pk))


def _settings_page(
    request: SignedInRequest, provider: Provider, findings: list[providers.Finding] | None = None
) -> HttpResponse:
    form = ProviderForm(provider, None if findings else posted(request))
    shown = Shown(request, provider, ["name", "discovery_url", "tenant", "client_id", "domains"])

    def write() -> None:
        providers.save_provider(provider=provider, **form.cleaned_data)

    if form.is_valid() and shown.save(form, write):
        messages.success(request, _("The settings are saved. Now check them."))
        return redirect("sso:provider", provider.pk)
    context = {
        "form": form,
        "seen": shown.seen,
        "provider": provider,
        "redirect_uri": redirect_uri(provider),
        "findings": findings,
        "trial": trials.outcome(request, provider),
    }
    return render(request, "sso/provider.html", context)


@admin_required
def provider_check(request: SignedInRequest, pk: int) -> HttpResponse:
    found = get_object_or_404(Provider, pk=pk)
    if request.method != "POST":
        return redirect("sso:provider", pk)
    return _settings_page(request, found, providers.check(provider=found))


@admin_required
def provider_switch(request: SignedInRequest, pk: int) -> HttpResponse:
    found, wanted = get_object_or_404(Provider, pk=pk), request.POST.get("enabled")
    if wanted in ("yes", "no"):
        providers.set_enabled(provider=found, enabled=wanted == "yes")
        on, off = _("The sign-in page now offers it."), _("It is switched off. Links are kept.")
        messages.success(request, on if found.enabled else off)
    return redirect("sso:provider", pk)


@admin_required
def provider_delete(request: SignedInRequest, pk: int) -> HttpResponse:
    found = get_object_or_404(Provider, pk=pk)
    if request.method != "POST":
        return redirect("sso:provider", pk)
    providers.delete_provider(provider=found)
    messages.success(request, _("The provider and its links are deleted. Accounts and work are kept."))
    return redirect("sso:providers")


@admin_required
def provider_links(request: SignedInRequest, pk: int) -> HttpResponse:
    found = get_object_or_404(Provider, pk=pk)
    query = request.GET.get("q", "").strip()[:100]
    # In Python, since SQLite can neither sort nor fold the case of Cyrillic.
    live = Link.objects.live().filter(provider=found).select_related("user", "provider")
    listed = [one for one in live if query.casefold() in f"{one.user} {one.user.username} {one}".casefold()]
    listed.sort(key=lambda link: link.user.sort_key)
    page = Paginator(listed, LINKS_A_PAGE).get_page(request.GET.get("page"))
    return render(request, "sso/links.html", {"provider": found, "page": page, "query": query})
