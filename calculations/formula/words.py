"""Text that is translated when it is shown, not when it is defined."""

from typing import TYPE_CHECKING, Any, TypeAlias

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

    Words: TypeAlias = StrOrPromise
else:
    Words = str


def sources_of(words: Words) -> tuple[str, ...]:
    """What a text was made from, untranslated, so this needs no settings."""
    if isinstance(words, str):
        return (words,)
    # Pickling is the one public way to a lazy text's arguments.
    pickled: Any = words.__reduce__()
    return tuple(map(str, pickled[1][1]))
