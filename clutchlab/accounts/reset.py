"""Password reset by mail."""

from datetime import timedelta

from django.conf import settings
from django.contrib.auth.tokens import default_token_generator
from django.urls import reverse
from django.utils import timezone, translation
from django.utils.http import urlsafe_base64_encode
from django.utils.translation import gettext as _

from clutchlab.jobs.mail import send_later
from clutchlab.site.locks import in_turn

from .models import User

PAUSE = timedelta(minutes=10)  # between two letters for one account


@in_turn()
def mail_reset_links(*, email: str) -> None:
    now = timezone.now()
    accounts = User.objects.filter(email__iexact=email, is_active=True)
    for user in accounts.exclude(reset_mailed_at__gt=now - PAUSE):
        user.reset_mailed_at = now
        user.save(update_fields=["reset_mailed_at"])
        with translation.override(user.language):
            send_later(to=user.email, subject=_("A new password for clutchlab"), body=_letter(user))


def _letter(user: User) -> str:
    parts = [urlsafe_base64_encode(str(user.pk).encode()), default_token_generator.make_token(user)]
    # The configured address, not the request's Host header, which the sender chooses.
    link = settings.PUBLIC_URL + reverse("accounts:reset_confirm", args=parts)
    paragraphs = [
        _("Someone asked for a new password for the login %(login)s.") % {"login": user.username},
        _("To choose one, open this link within 12 hours of asking:"),
        link,
        _("If it wasn’t you, do nothing: your password stays as it is."),
    ]
    return "\n\n".join(paragraphs)
