"""Sign-ins under way. They are kept in the session, so only the browser that began one can end it."""

import time
from dataclasses import asdict, dataclass, field
from secrets import token_urlsafe

from django.http import HttpRequest

from .refusals import RefusalError

KEY = "sso_attempts"
LIFETIME_SECONDS = 15 * 60
MOST_TABS = 5


@dataclass(frozen=True)
class Attempt:
    provider: int
    user: int | None  # who was signed in when it began
    next_page: str
    state: str = field(default_factory=token_urlsafe)
    nonce: str = field(default_factory=token_urlsafe)
    verifier: str = field(default_factory=lambda: token_urlsafe(48))
    begun: float = field(default_factory=time.time)


def remember(request: HttpRequest, attempt: Attempt) -> None:
    request.session[KEY] = [*request.session.get(KEY, []), asdict(attempt)][-MOST_TABS:]


def spend(request: HttpRequest, provider: int) -> Attempt:
    """The attempt that this answer belongs to. It can be had once."""
    kept = request.session.get(KEY, [])
    state = request.GET.get("state")
    if kept and not state and request.GET.get("error"):
        state = kept[-1]["state"]  # some providers leave it out of a refusal, which lets nobody in
    found = next((one for one in kept if one["state"] == state), None)
    if not found:
        raise RefusalError("state")
    request.session[KEY] = [one for one in kept if one is not found]
    attempt = Attempt(**found)
    expired = time.time() - attempt.begun > LIFETIME_SECONDS
    if expired or attempt.provider != provider or attempt.user != request.user.pk:
        raise RefusalError("state")
    return attempt
