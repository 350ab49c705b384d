"""Text that is translated when it is shown, not when it is defined."""

from typing import TYPE_CHECKING, Any, TypeAlias

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

    Words: TypeAlias = StrOrPromise
else:
    Words = str


def sources_of(words: Words) -> tuple[str, ...]:
    """What a text was made from, untranslated, so this needs no settings."""
    # Pickling is the one public way to a lazy text's arguments.
    sources: Any = [words] if isinstance(words, str) else words.__reduce__()[1][1]
    return tuple(map(str, sources))
