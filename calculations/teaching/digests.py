from hashlib import sha256


def digest(value: object) -> str:
    """Travels with a form, to show that what is confirmed is still what the person saw."""
    return sha256(repr(value).encode("utf-8", "replace")).hexdigest()[:32]
