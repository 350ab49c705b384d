from clutchlab.site.stale import long_digest


def digest(value: object) -> str:
    """For outside programs. Our own forms use `clutchlab.site.stale`, which takes these too."""
    return long_digest(value)
