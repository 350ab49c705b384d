from django.contrib.auth.hashers import make_password
from django.db import IntegrityError, transaction

from clutchlab.site.locks import in_turn

from .logins import free_login
from .models import SignInCode, User
from .reach import Reach, everywhere
from .throttle import lift_lock
from .ways import cancel_codes, store_password

LOGIN_TRIES = 5


def create_person(
    *,
    role: str,
    last_name: str,
    first_name: str = "",
    patronymic: str = "",
    email: str = "",
    email_reach: Reach | None = None,
) -> User:
    """A new account with a login made from the name. It has no password until a code is used."""
    user = User(role=role, last_name=last_name, first_name=first_name, patronymic=patronymic, email=email)
    if email_reach is not None:
        user.email_reach = email_reach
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


def change_password(*, user: User, password: str, reach: Reach | None = None) -> None:
    """Within the reach, this also ends the person's other sessions, their unused codes and any lockout."""
    way = everywhere() if reach is None else reach
    hashed = make_password(password)  # slow, so outside the transaction
    with in_turn():
        user.refresh_from_db()
        store_password(user=user, hashed=hashed, way=way)
        cancel_codes(user=user, way=way)
        lift_lock(user, way)


def edit_person(
    *,
    user: User,
    last_name: str,
    first_name: str,
    patronymic: str,
    email: str,
    email_reach: Reach | None = None,
) -> None:
    """`email_reach` is what the address opens, if it is a new one."""
    fields = ["last_name", "first_name", "patronymic", "email"]
    if email.lower() != user.email.lower():
        user.email_reach = everywhere() if email_reach is None else email_reach
        fields.append("email_reach")
    user.last_name, user.first_name, user.patronymic, user.email = last_name, first_name, patronymic, email
    user.save(update_fields=fields)


@transaction.atomic
def set_active(*, user: User, active: bool) -> None:
    """An account is switched off, never deleted: grades and history name it."""
    user.is_active = active
    user.save(update_fields=["is_active"])
    if not active:
        SignInCode.objects.filter(user=user).delete()
