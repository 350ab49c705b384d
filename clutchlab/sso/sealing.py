"""A client secret is stored encrypted, so a dump of the database alone doesn't give it away."""

from base64 import urlsafe_b64encode

from cryptography.fernet import Fernet, InvalidToken
from django.utils.crypto import salted_hmac

from .refusals import RefusalError


def _cipher() -> Fernet:
    return Fernet(urlsafe_b64encode(salted_hmac("client secret", "", algorithm="sha256").digest()))


def seal(secret: str) -> str:
    return _cipher().encrypt(secret.encode()).decode()


def unseal(sealed: str) -> str:
    try:
        return _cipher().decrypt(sealed).decode()
    except InvalidToken:
        raise RefusalError("sealed") from None
