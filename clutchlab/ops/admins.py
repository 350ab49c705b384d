"""The way in for the first administrator, and for one who is locked out."""

from django.core.exceptions import ValidationError
from django.core.management import CommandError
from django.utils.translation import gettext as _

from clutchlab.accounts.codes import issue_codes
from clutchlab.accounts.logins import free_login
from clutchlab.accounts.models import Role, User


def first_admin() -> list[str]:
    """Lines that let an administrator in, or none if one has a password already."""
    admins = list(User.objects.filter(role=Role.ADMIN, is_active=True).order_by("pk"))
    if any(admin.has_usable_password() for admin in admins):
        return []
    return ["", *admit(admins[0].username if admins else free_login("admin", ""))]


def admit(login: str) -> list[str]:
    """Make the administrator if need be, and give them a one-time code."""
    login = login.lower()
    user = User.objects.filter(username=login).first() or User(username=login, role=Role.ADMIN)
    if user.role != Role.ADMIN:
        raise CommandError(_("%(login)s is not an administrator. Choose another login.") % {"login": login})
    if not user.pk:
        user.set_unusable_password()
        try:
            user.full_clean()
        except ValidationError as error:
            raise CommandError(" ".join(error.messages)) from error
    user.is_active = True
    user.save()
    [slip] = issue_codes(users=[user])
    return [
        _("To sign in as the administrator and choose a password, open %(url)s") % {"url": slip.address},
        "  " + _("login: %(login)s") % {"login": login},
        "  " + _("one-time code: %(code)s") % {"code": slip.code},
    ]
