from axes.models import AccessAttempt
from django.db import IntegrityError, transaction

from .logins import free_login
from .models import SignInCode, User

LOGIN_TRIES = 5


def create_person(
    *, role: str, last_name: str, first_name: str = "", patronymic: str = "", email: str = ""
) -> User:
    """A new account with a login made from the name. It has no password until a code is used."""
    user = User(role=role, last_name=last_name, first_name=first_name, patronymic=patronymic, email=email)
    user.set_unusable_password()
    for tries_left in reversed(range(LOGIN_TRIES)):
        user.username = free_login(last_name, first_name)
        try:
            with transaction.atomic():
                user.save()
            break
        except IntegrityError:  # a namesake was added at the same moment
            if not tries_left:
                raise
    return user


def change_password(*, user: User, password: str) -> None:
    """This also ends the person's other sessions, their unused code and any lockout."""
    user.set_password(password)  # slow, so outside the transaction
    with transaction.atomic():
        user.save(update_fields=["password"])
        SignInCode.objects.filter(user=user).delete()
        AccessAttempt.objects.filter(username=user.username).delete()


def edit_person(*, user: User, last_name: str, first_name: str, patronymic: str, email: str) -> None:
    user.last_name, user.first_name, user.patronymic, user.email = last_name, first_name, patronymic, email
    user.save(update_fields=["last_name", "first_name", "patronymic", "email"])


@transaction.atomic
def set_active(*, user: User, active: bool) -> None:
    """An account is switched off, never deleted: grades and history name it."""
    user.is_active = active
    user.save(update_fields=["is_active"])
    if not active:
        SignInCode.objects.filter(user=user).delete()
