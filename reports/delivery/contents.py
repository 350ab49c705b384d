import hashlib

from clutchlab import __version__


def fingerprint(content: object) -> str:
    """For plain data, such as a Document, whose repr tells all. A new version may draw it differently."""
    return hashlib.sha256(repr((__version__, content)).encode()).hexdigest()
