"""What every way of signing in ends with."""

from django.contrib.auth import login, update_session_auth_hash
from django.http import HttpRequest

from clutchlab.site.middleware import LANGUAGE_KEY

from .models import User
from .reach import SESSION_KEY, Reach, of_session
from .throttle import count_as_guess

ADDRESS_KEY = "address"  # in the session: an email address that its holder has proved to be theirs


def set_language(user: User, language: str) -> None:
    user.language = language
    user.save(update_fields=["language"])


def enter(request: HttpRequest, user: User, reach: Reach | None = None) -> None:
    """Sign in, keeping a language that was chosen on the way. With no reach, every group opens."""
    if language := request.session.pop(LANGUAGE_KEY, None):
        set_language(user, language)
    key, held = request.session.session_key or "", of_session(request)
    login(request, user, backend="django.contrib.auth.backends.ModelBackend")
    request.session.pop(ADDRESS_KEY, None)
    if reach is not None:
        request.session[SESSION_KEY] = reach
    # Django keeps the key if the same person was signed in. But a teacher who signed in as them may have a
    # copy of it, and a new password may have just ended that session.
    kept = request.session.session_key == key
    if kept and (of_session(request) != held or not request.session.exists(key)):
        request.session.cycle_key()


def stay(request: HttpRequest, user: User, reach: Reach) -> None:
    """Keep this session after a new password, which has ended the others."""
    count_as_guess(request, user, reach)
    update_session_auth_hash(request, user)
    request.session[SESSION_KEY] = reach
