"""Why a sign-in was refused. A reason is worded when it is shown, so in the reader's language."""

from django.utils.translation import gettext_lazy as _

# The provider, or our settings for it. Only an administrator can mend these.
FAULTS = {
    "silent": _("The provider did not answer in time."),
    "unreachable": _("This server could not connect to %(detail)s."),
    "certificate": _("This server does not trust the certificate of %(detail)s."),
    "status": _("The provider answered with an error: %(detail)s."),
    "unreadable": _("The answer from %(detail)s is not what OpenID Connect prescribes."),
    "endpoint": _("The provider’s settings give no HTTPS address for %(detail)s."),
    "other_issuer": _("The settings at the discovery address belong to another issuer: %(detail)s."),
    "keys": _("The provider publishes no usable public key."),
    "sealed": _("The server’s secret key has changed, so the client secret must be entered again."),
    "client": _("The provider does not accept the client ID or the secret. The secret may have expired."),
    "declined": _("The provider declined the request: %(detail)s."),
    "signature": _("The answer is not signed with the provider’s key."),
    "iss": _("The answer comes from another issuer."),
    "aud": _("The answer is meant for another application."),
    "nonce": _("The answer belongs to another sign-in."),
    "time": _("The answer has expired or is not valid yet. The server’s clock may be wrong."),
    "claim": _("The answer has a missing or wrong field: %(detail)s."),
}
# The attempt itself. Another one may succeed.
SETBACKS = {
    "state": _(
        "This sign-in has been used, has expired, or was begun in another browser. "
        "Start again, with cookies allowed."
    ),
    "cancelled": _("The sign-in was cancelled, or the provider does not let this account in."),
    "off": _("The administrator has switched this way of signing in off."),
    "domain": _("Only the institution’s accounts are accepted: %(detail)s. Choose another account."),
    "unconfirmed": _("The provider does not confirm that this account belongs to the institution."),
    "tenant": _("This account belongs to another organisation. Choose your institution’s account."),
    "inactive": _("Your account on this site is deactivated. Ask your teacher or the administrator."),
    "admin": _("Administrators sign in with a password only."),
    "taken": _("This outside account is linked to someone else here. That link must be undone first."),
}
# The provider vouches for the person, but we can't tell which account is theirs. Its password would.
DOUBTS = {
    "stranger": _(
        "No student on this site has this address. Ask your teacher to put it on the group’s list."
    ),
    "unverified": _("The provider does not confirm this address, so it can’t be used to find your account."),
    "shared": _("Several accounts here have this address, so it does not tell which one is yours."),
    "occupied": _("The account with this address is already linked to another outside account."),
    "undone": _("The link to this outside account was undone."),
}
REASONS = FAULTS | SETBACKS | DOUBTS


class RefusalError(Exception):
    def __init__(self, reason: str, detail: object = "") -> None:
        self.reason = reason
        self.detail = printable(detail, 200)
        super().__init__(reason, self.detail)

    @property
    def text(self) -> str:
        return str(REASONS[self.reason]) % {"detail": self.detail}


def printable(value: object, limit: int) -> str:
    """A provider's words, made fit for a page, a log and the database."""
    return "".join(filter(str.isprintable, str(value)[:limit]))
