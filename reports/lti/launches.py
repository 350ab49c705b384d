"""A launch's life: begun by a browser, answered by the platform, and entered once by that same browser.

No cookie of ours comes with the platform's POST. So the POST only stores the verified launch, and the GET
that follows it shows the cookie: the nonce is the hash of the cookie's secret.
"""

import secrets
from dataclasses import dataclass
from datetime import timedelta
from hashlib import sha256
from urllib.parse import urlencode

from django.core import signing
from django.db import IntegrityError, transaction
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils import timezone

from .addresses import ours
from .claims import Person, stand_in
from .installations import proof_of, replaced_by
from .models import Launch, Platform
from .refusals import Refusal
from .verifying import verify

STATE_LASTS = timedelta(minutes=10)
LAUNCH_LASTS = timedelta(hours=1)  # for a teacher to fill in a new lab
_SALT = "lti state"


@dataclass(frozen=True)
class Beginning:
    address: str  # where the browser goes for its token
    cookie: str
    secret: str


def digest(secret: str) -> str:
    return sha256(secret.encode(errors="replace")).hexdigest()


def cookie_name(nonce: str) -> str:
    """One for each launch, since a person may open two activities at once."""
    return f"lti-{nonce[:12]}"


def find_platform(issuer: str, client_id: str) -> Platform:
    platforms = Platform.objects.filter(issuer=issuer).order_by("active", "pk")
    platform = (platforms.filter(client_id=client_id) if client_id else platforms).last()
    if platform is None:
        raise Refusal("platform")
    if not platform.active:
        raise Refusal("off")
    return platform


def begin(platform: Platform, hints: dict[str, str], handoff: str) -> Beginning:
    """Stores nothing, since anyone can ask for it."""
    secret = secrets.token_urlsafe(32)
    nonce = digest(secret)
    query = {
        "scope": "openid",
        "response_type": "id_token",
        "response_mode": "form_post",
        "prompt": "none",
        "client_id": platform.client_id,
        "redirect_uri": ours("launch"),
        "state": signing.dumps([platform.pk, nonce, handoff], salt=_SALT),
        "nonce": nonce,
        **hints,
    }
    address = platform.auth_url + ("&" if "?" in platform.auth_url else "?") + urlencode(query)
    return Beginning(address, cookie_name(nonce), secret)


def receive(request: HttpRequest) -> Launch:
    """Raises Refusal."""
    try:
        pk, nonce, handoff = signing.loads(request.POST.get("state", ""), salt=_SALT, max_age=STATE_LASTS)
    except signing.BadSignature:
        raise Refusal("state") from None
    same = Platform.objects.filter(pk=pk)
    platform = same.filter(active=True).first()
    if platform is None:
        raise Refusal("off")
    try:
        claims = verify(request, platform, nonce)
        if replaced_by(platform):
            raise Refusal("replaced")
    except Refusal as refusal:
        same.update(refusal=refusal.key)
        raise
    person = Person(**claims["person"])
    try:
        with transaction.atomic():
            named = person.details["last_name"] != stand_in(person.sub)
            same.update(launched_at=timezone.now(), sends_names=named, refusal="", proof=proof_of(platform))
            return Launch.objects.create(platform=platform, nonce=nonce, claims=claims, handoff=handoff)
    except IntegrityError:
        raise Refusal("used") from None


def enter(request: HttpRequest, nonce: str) -> Launch:
    """Raises Refusal."""
    launch = recent().filter(nonce=nonce).first()
    if launch is None or launch.entered:
        raise Refusal("used")
    if not secrets.compare_digest(digest(request.COOKIES.get(cookie_name(nonce), "")), launch.nonce):
        raise Refusal("browser")
    if not Launch.objects.filter(pk=launch.pk, entered=False).update(entered=True):
        raise Refusal("used")
    return launch


def recent() -> QuerySet[Launch]:
    launches = Launch.objects.filter(created_at__gt=timezone.now() - LAUNCH_LASTS, platform__active=True)
    return launches.select_related("platform")


def forget_old() -> None:
    """They hold names. By now their state has expired, so none can be sent again."""
    old = Launch.objects.filter(created_at__lte=timezone.now() - LAUNCH_LASTS)
    if old.exists():
        old.delete()


def person_of(launch: Launch) -> Person:
    return Person(**launch.claims["person"])
