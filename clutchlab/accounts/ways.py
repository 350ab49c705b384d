"""An account's ways in, taken together."""

from dataclasses import dataclass

from django.contrib import auth
from django.contrib.sessions.backends.db import SessionStore
from django.contrib.sessions.models import Session
from django.utils import timezone

from . import reach
from .models import OUTSIDE_WAYS, SignInCode, User
from .reach import Reach

PREFETCHED = ("codes", "extra_passwords", *OUTSIDE_WAYS)  # what a list needs for `ways_in`


@dataclass(frozen=True)
class Ways:
    code: SignInCode | None  # the newest, which may have expired
    password: bool
    outside: bool

    @property
    def lasting(self) -> bool:
        return self.password or self.outside

    @property
    def exist(self) -> bool:
        return self.lasting or bool(self.code and self.code.valid)


def ways_in(user: User, marks: set[str] | None = None) -> Ways:
    """Those that open the group with these marks, or else all."""

    def counts(way: Reach) -> bool:
        return marks is None or not marks.isdisjoint(way)

    codes = [code for code in user.codes.all() if counts(code.reach)]
    links = [link.reach for link in user.outside_links.all() if link.undone_at is None]
    identities = [identity.reach for identity in user.lti_identities.all()]
    return Ways(
        code=max(codes, key=lambda code: code.expires_at, default=None),
        password=any(map(counts, user.password_reaches)),
        outside=any(map(counts, links + identities)),
    )


def has_password_for(user: User, way: Reach) -> bool:
    """Whether one of the account's passwords opens any of the same groups."""
    if reach.is_whole(way, user):
        return bool(user.password_reaches)
    return bool(reach.opened(way, user) & reach.opened(reach.joined(*user.password_reaches), user))


def store_password(*, user: User, hashed: str, way: Reach) -> None:
    """It replaces other passwords and ends sessions, but only in the groups that it opens.

    Call it in the turn, on an account that was read in it.
    """
    if reach.is_whole(way, user):
        user.extra_passwords.all().delete()
        user.password, user.password_reach = hashed, way
        user.save(update_fields=["password", "password_reach"])  # Django ends every session for this
        return
    _narrow_sessions(user, way)
    user.password_reach = reach.without(user.password_reach, way, user)
    user.save(update_fields=["password_reach"])
    for extra in user.extra_passwords.all():
        extra.reach = reach.without(extra.reach, way, user)
        if extra.reach:
            extra.save(update_fields=["reach"])
        else:
            extra.delete()
    user.extra_passwords.create(password=hashed, reach=way)


def _narrow_sessions(user: User, taken: Reach) -> None:
    for row in Session.objects.filter(expire_date__gt=timezone.now()).iterator():
        data = row.get_decoded()
        if data.get(auth.SESSION_KEY) != str(user.pk):
            continue
        same = Session.objects.filter(pk=row.pk)
        if left := reach.without(data.get(reach.SESSION_KEY, user.password_reach), taken, user):
            same.update(session_data=SessionStore().encode(data | {reach.SESSION_KEY: left}))
        else:
            same.delete()


def cancel_codes(*, user: User, way: Reach) -> None:
    """A slip that opens any other group stays good."""
    for code in SignInCode.objects.filter(user=user):
        if reach.within(code.reach, way, user):
            code.delete()


def merge_ways(*, kept: User, gone: User, renamed: Reach) -> None:
    """Codes and passwords open only the login that they were made for. An address keeps its reach.

    Outside `renamed`, the groups of the account that goes keep its name on their title pages.
    """
    names = {}
    if gone.full_name != kept.full_name:
        for group in reach.opened(reach.everywhere(), gone) - reach.opened(renamed, gone):
            names[str(group)] = [gone.last_name, gone.first_name, gone.patronymic]
    gone.codes.all().delete()
    gone.extra_passwords.all().delete()
    if not kept.email:
        kept.email, kept.email_reach = gone.email, gone.email_reach
    elif kept.email.lower() == gone.email.lower():
        kept.email_reach = reach.joined(kept.email_reach, gone.email_reach)
    kept.group_names = names | gone.group_names | kept.group_names
    kept.save(update_fields=["email", "email_reach", "group_names"])
