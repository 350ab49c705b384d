from django.db import IntegrityError, transaction

from .logins import free_login
from .models import User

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
