"""The administrator's test letter."""

from django import forms
from django.conf import settings
from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from clutchlab.accounts.access import SignedInRequest, admin_required
from clutchlab.jobs import mail, mail_faults
from clutchlab.site.requests import page_methods, posted


class _LetterForm(forms.Form):
    to = forms.EmailField(label=gettext_lazy("Send to"), max_length=254)


@admin_required
@page_methods
def trial_letter(request: SignedInRequest) -> HttpResponse:
    form = _LetterForm(posted(request), initial={"to": request.user.email})
    context = {
        "form": form,
        "server": f"{settings.EMAIL_HOST}:{settings.EMAIL_PORT}",
        "sender": settings.DEFAULT_FROM_EMAIL,
        "configured": settings.MAIL_CONFIGURED,
    }
    if settings.MAIL_CONFIGURED and form.is_valid():
        context |= _send(form.cleaned_data["to"])
    return render(request, "ops/trial_letter.html", context)


def _send(to: str) -> dict[str, object]:
    body = _("An administrator of %(url)s sent this letter to check the site’s mail. It needs no answer.")
    try:
        answer = mail.send_now(
            to=to, subject=_("A test letter from clutchlab"), body=body % {"url": settings.PUBLIC_URL}
        )
    except (OSError, ValueError) as error:
        return {
            "fault": mail_faults.CAUSES[mail_faults.cause_of(error)],
            "answer": mail_faults.answer_in(error),
        }
    return {"sent_to": to, "answer": answer}
