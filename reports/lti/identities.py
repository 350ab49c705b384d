"""Which account a platform's person has. A name or an email address never decides it."""

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from calculations.models import Group
from calculations.tables.cells import fold
from calculations.teaching.access import RefusedError
from clutchlab.accounts import reach
from clutchlab.accounts.models import Role, User
from clutchlab.accounts.services import create_person
from clutchlab.site.locks import in_turn
from reports.work.reissuing import reissue

from .claims import Person, stand_in
from .grades import queue_held
from .models import Identity, Member, Platform, Score


def account_of(platform: Platform, sub: str, role: str) -> User | None:
    """An account that has since become an admin's is no longer reached."""
    found = Identity.objects.filter(
        issuer=platform.issuer, sub=sub, role=role, user__role=role, doubted=False
    )
    return User.objects.filter(pk__in=found.values("user")).first()


def unlinked_students(platform: Platform) -> QuerySet[User]:
    linked = Identity.objects.filter(issuer=platform.issuer, doubted=False).values("user")
    return User.objects.filter(role=Role.STUDENT, is_active=True).exclude(pk__in=linked)


def may_have_account(platform: Platform, group: Group, person: Person) -> bool:
    """Whether a new account for this student might be their second."""
    students, email = unlinked_students(platform), person.details["email"]
    if students.filter(memberships__group=group).exists():
        return True
    return bool(email) and students.filter(email__iexact=email).exists()


def _traits(sub: str, last_name: str, first_name: str, email: str) -> list[str]:
    name = "" if last_name == stand_in(sub) else fold(f"{last_name} {first_name}")
    return [trait for trait in (name, email.lower()) if trait]


def _known_as(person: Person) -> list[str]:
    details = person.details
    return _traits(person.sub, details["last_name"], details["first_name"], details["email"])


def recognise(*, platform: Platform, person: Person) -> None:
    """Call it with whatever the platform says of a person, before asking for their account."""
    given = _known_as(person)
    for identity in Identity.objects.filter(issuer=platform.issuer, sub=person.sub):
        if identity.doubted:
            _settle_doubt(identity, given)
        elif given and given != identity.known_as:
            Identity.objects.filter(pk=identity.pk).update(known_as=given)


@in_turn()
def _settle_doubt(identity: Identity, given: list[str]) -> None:
    """The number is still theirs if it comes with their name or their email, or as nameless as ever."""
    user, same = identity.user, Identity.objects.filter(pk=identity.pk)
    known = {*identity.known_as, *_traits(identity.sub, user.last_name, user.first_name, user.email)}
    if known.intersection(given) or not (given or identity.known_as):
        same.update(doubted=False, known_as=given)
        queue_held(Score.objects.filter(assignment__student=user), "doubted")
    else:
        _forget(same)


def _forget(identities: QuerySet[Identity]) -> None:
    for identity in identities:
        places = Member.objects.filter(course__platform__issuer=identity.issuer)
        places.filter(sub=identity.sub, role=identity.role).delete()
        identity.delete()


def _store(platform: Platform, person: Person, user: User, way: reach.Reach) -> None:
    opens = way if user.role == Role.STUDENT else reach.everywhere()
    fields = {"user": user, "reach": opens, "known_as": _known_as(person), "doubted": False}
    Identity.objects.update_or_create(issuer=platform.issuer, sub=person.sub, role=user.role, defaults=fields)


@in_turn()
def create_account(*, platform: Platform, person: Person) -> User:
    """A student's first click may come while the roster is being read."""
    if user := account_of(platform, person.sub, person.role):
        return user
    email_reach: reach.Reach | None = [] if person.role == Role.STUDENT else None
    user = create_person(role=person.role, email_reach=email_reach, **person.details)
    _store(platform, person, user, [])  # it wins each group that it joins
    return user


@in_turn()
def link_account(*, platform: Platform, person: Person, user: User, way: reach.Reach | None = None) -> None:
    """The caller has the proof, a sign-in made just now or a teacher's word. `way` is what it opens."""
    if user.role != person.role:
        raise RefusedError(_("This account’s role here is not your role in the Moodle course."))
    if account_of(platform, person.sub, person.role) not in (None, user):
        raise RefusedError(_("This person from Moodle already has another account here."))
    others = user.lti_identities.filter(issuer=platform.issuer).exclude(sub=person.sub)
    if others.filter(doubted=False).exists():
        raise RefusedError(_("This account is already linked to someone else in Moodle."))
    _forget(others)
    had = [identity.reach for identity in user.lti_identities.filter(issuer=platform.issuer, doubted=False)]
    _store(platform, person, user, reach.everywhere() if way is None else reach.joined(way, *had))


def widen(*, platform: Platform, person: Person, user: User, way: reach.Reach) -> reach.Reach:
    """Returns all that the person's identity opens."""
    same = user.lti_identities.filter(issuer=platform.issuer, sub=person.sub)
    had = reach.joined(*same.values_list("reach", flat=True))
    wider = reach.joined(had, way)
    if wider == had:
        return had
    with in_turn():
        for identity in same:
            identity.reach = reach.joined(identity.reach, way)
            identity.save(update_fields=["reach"])
    return wider


def complete_details(*, user: User, person: Person) -> None:
    """Fills in what an earlier message lacked. What a teacher has corrected here stays."""
    nameless = user.last_name == stand_in(person.sub)
    wanted = person.details if nameless else {"patronymic": user.patronymic or person.details["patronymic"]}
    if changed := [name for name, value in wanted.items() if value and getattr(user, name) != value]:
        opens = reach.joined(*user.lti_identities.filter(sub=person.sub).values_list("reach", flat=True))
        if not reach.is_whole(opens, user):  # the name is on other groups' title pages too
            return
        if "email" in changed:
            user.email_reach = opens
            user.save(update_fields=["email_reach"])
        for name in changed:
            setattr(user, name, wanted[name])
        with in_turn():
            user.save(update_fields=changed)
            reissue(student=user, actor=None)
