from collections import Counter
from collections.abc import Sequence

from django.contrib.auth.hashers import check_password
from django.contrib.auth.models import AbstractUser
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from clutchlab.site.prepared import Prepared
from clutchlab.site.text import alphabetical

from .reach import Reach, everywhere, joined

OUTSIDE_WAYS = ("outside_links", "lti_identities")


class Role(models.TextChoices):
    ADMIN = "admin", _("Administrator")
    TEACHER = "teacher", _("Teacher")
    STUDENT = "student", _("Student")


class User(AbstractUser):
    role = models.CharField(_("role"), max_length=10, choices=Role, default=Role.STUDENT)
    patronymic = models.CharField(_("patronymic"), max_length=150, blank=True)
    language = models.CharField(_("language"), max_length=2, default="uk")
    reset_mailed_at = models.DateTimeField(null=True, blank=True)  # so that a mailbox can't be flooded
    anonymised_at = models.DateTimeField(null=True, blank=True)
    password_reach = models.JSONField(default=everywhere, blank=True)  # empty once others have replaced it
    email_reach = models.JSONField(default=everywhere, blank=True)
    # By a group's key: the name's three parts for its title pages, if they differ from the account's.
    group_names = models.JSONField(default=dict, blank=True)

    proved_reach: Reach  # of the password or the code that was last checked

    def __str__(self) -> str:
        return self.full_name

    def check_password(self, raw_password: str | None) -> bool:
        """Any of the account's passwords. One that was chosen twice opens the groups of both."""
        extras = self.extra_passwords.all() if self.pk else []
        reaches = [extra.reach for extra in extras if check_password(raw_password, extra.password)]
        if super().check_password(raw_password):
            reaches.append(self.password_reach)
        self.proved_reach = joined(*reaches)
        return bool(self.proved_reach)

    @property
    def password_reaches(self) -> list[Reach]:
        """One for each password that works."""
        reaches = [extra.reach for extra in self.extra_passwords.all()]
        if self.has_usable_password() and self.password_reach:
            reaches.append(self.password_reach)
        return reaches

    @property
    def code(self) -> "SignInCode":
        """The newest unused one."""
        if codes := self.codes.all():
            return max(codes, key=lambda code: code.expires_at)
        raise _NoCodeError

    def name_in(self, group_id: int) -> str:
        """As that group's title pages print it."""
        return " ".join(filter(None, self.group_names.get(str(group_id), []))) or self.full_name

    @property
    def full_name(self) -> str:
        return " ".join(filter(None, [self.last_name, self.first_name, self.patronymic])) or self.username

    @property
    def short_name(self) -> str:
        """The surname with initials, as a list of names has it."""
        initials = [f"{name[0]}." for name in (self.first_name, self.patronymic) if name]
        return "\u00a0".join([self.last_name, *initials]) if self.last_name else self.full_name

    @property
    def signs_in_outside(self) -> bool:
        """By Google, Microsoft or Moodle. A list should prefetch OUTSIDE_WAYS."""
        linked = any(link.undone_at is None for link in self.outside_links.all())
        return linked or bool(self.lti_identities.all())

    @property
    def sort_key(self) -> list[float]:
        return alphabetical(self.full_name)


def namesakes(people: Sequence[User]) -> set[User]:
    """Those whom a list can tell apart only by their logins."""
    uses = Counter(person.full_name for person in people)
    return {person for person in people if uses[person.full_name] > 1}


class ExtraPassword(models.Model):
    """A student's password for some of their groups, which leaves the way into the others as it is."""

    user = models.ForeignKey(User, models.CASCADE, related_name="extra_passwords")
    password = models.CharField(max_length=128)
    reach = models.JSONField()

    def __str__(self) -> str:
        return str(self.user)


class SignInCode(models.Model):
    """An unused code. Only its keyed hash is kept. A student may hold one from each teacher."""

    user = models.ForeignKey(User, models.CASCADE, related_name="codes")
    reach = models.JSONField(default=everywhere)
    digest = models.CharField(max_length=64)
    expires_at = models.DateTimeField()

    def __str__(self) -> str:
        return str(self.user)

    @property
    def valid(self) -> bool:
        return self.expires_at > timezone.now()


class _NoCodeError(SignInCode.DoesNotExist, AttributeError):
    """As a missing one-to-one row is, for `hasattr` and for templates."""


class Institution(models.Model):
    """The one row that title pages and deadlines are read from."""

    ministry = models.CharField(_("ministry"), max_length=200, blank=True)
    name = models.CharField(_("institution"), max_length=200, blank=True)
    department = models.CharField(_("department"), max_length=200, blank=True)
    subject = models.CharField(_("subject"), max_length=200, blank=True)
    city = models.CharField(_("city"), max_length=80, blank=True)
    time_zone = models.CharField(_("time zone"), max_length=64, default="Europe/Kyiv")

    def __str__(self) -> str:
        return self.name

    @classmethod
    def current(cls) -> "Institution":
        return _institution.first() or cls(pk=1)


_institution = Prepared(lambda: Institution.objects.order_by("pk")[:1])
