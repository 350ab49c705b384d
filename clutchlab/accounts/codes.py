"""One-time sign-in codes, for a first sign-in or a forgotten password where there is no mail."""

import secrets
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any
from urllib.parse import urlencode

import segno
from axes.models import AccessAttempt
from django.conf import settings
from django.contrib.auth.backends import ModelBackend
from django.contrib.auth.hashers import make_password
from django.db.models import QuerySet
from django.http import HttpRequest
from django.urls import reverse
from django.utils import timezone
from django.utils.crypto import salted_hmac

from clutchlab.site.locks import in_turn

from .models import SignInCode, User
from .reach import Reach, everywhere
from .throttle import lift_lock
from .ways import cancel_codes, store_password

ALPHABET = "23456789ABCDEFGHJKMNPQRSTUVWXYZ"  # no 0, O, 1, I or L, which print alike
LENGTH = 12  # 59 bits, so a fast keyed hash is enough
_LOOKALIKES = str.maketrans("АВСЕНКМРТХУЗ", "ABCEHKMPTXY3")


@dataclass(frozen=True)
class Slip:
    """What is printed for one person. The code can't be had again."""

    user: User
    code: str
    expires_at: datetime

    @property
    def address(self) -> str:
        return settings.PUBLIC_URL + reverse("accounts:code")

    @property
    def link(self) -> str:
        # A fragment is never sent, so the code stays out of the proxy's log.
        return f"{self.address}#{urlencode({'username': self.user.username, 'code': self.code})}"

    @property
    def qr(self) -> str:
        # Choosing among the masks would take most of the time for a stream's sheet.
        return str(segno.make_qr(self.link, error="l", mask=2).svg_data_uri(border=0, omitsize=True))


def letters_of(code: str) -> str:
    """A code that was typed in any case, in groups, or with Cyrillic look-alikes."""
    return "".join(filter(str.isalnum, code.upper().translate(_LOOKALIKES)))


def _digest(user: User, code: str) -> str:
    return salted_hmac("sign-in code", f"{user.pk}:{letters_of(code)}", algorithm="sha256").hexdigest()


def new_code() -> str:
    return "-".join("".join(secrets.choice(ALPHABET) for _ in range(4)) for _ in range(LENGTH // 4))


@in_turn()
def issue_codes(*, users: Sequence[User], reach: Reach | None = None) -> list[Slip]:
    """Replace these people's codes within the reach. A password works until the code is used."""
    way = everywhere() if reach is None else reach
    expires_at = timezone.now() + settings.SIGN_IN_CODE_LIFETIME
    slips = [Slip(user, new_code(), expires_at) for user in users]
    holders = set(SignInCode.objects.filter(user__in=users).values_list("user", flat=True))
    attempts = AccessAttempt.objects.filter(username__in=[user.username for user in users])
    locked = set(attempts.values_list("username", flat=True))
    for user in users:
        if user.pk in holders:
            cancel_codes(user=user, way=way)
        if user.username in locked:
            lift_lock(user, way)
    SignInCode.objects.bulk_create(
        SignInCode(user=slip.user, reach=way, digest=_digest(slip.user, slip.code), expires_at=expires_at)
        for slip in slips
    )
    return slips


def _matching(user: User, code: str) -> QuerySet[SignInCode]:
    return SignInCode.objects.filter(user=user, digest=_digest(user, code), expires_at__gt=timezone.now())


def holder_despite_lock(login: str, code: str) -> User | None:
    """A code for only some of the groups lifts no lock, but passes one that is older than itself."""
    failure = AccessAttempt.objects.filter(username=login).order_by("attempt_time").last()
    if failure is None:
        return None
    user = CodeBackend().authenticate(None, username=login, code=code)
    if user is None:
        return None
    made_since = _matching(user, code).filter(
        expires_at__gt=failure.attempt_time + settings.SIGN_IN_CODE_LIFETIME
    )
    return user if made_since.exists() else None


def spend_code(*, user: User, code: str) -> Reach:
    """What it opens. Empty if another request spent it first. Call it in the turn."""
    found = _matching(user, code).first()
    if found is None:
        return []
    found.delete()
    return list(found.reach)


def redeem_code(*, user: User, code: str, password: str) -> bool:
    """Spend the code on a new password. False if another request spent it first."""
    hashed = make_password(password)  # slow, so outside the transaction
    with in_turn():
        way = spend_code(user=user, code=code)
        if way:
            user.refresh_from_db()
            store_password(user=user, hashed=hashed, way=way)
    return bool(way)


class CodeBackend(ModelBackend):
    """Going through authenticate() makes django-axes count wrong codes and passwords together."""

    def authenticate(  # type: ignore[override]
        self, request: HttpRequest | None, username: str = "", code: str = "", **others: Any
    ) -> User | None:
        user = User.objects.filter(username=username, is_active=True).first() if code else None
        found = _matching(user, code).first() if user else None
        if user is None or found is None:
            return None
        user.proved_reach = found.reach
        return user
