"""Bytes to text, for files that don't say how they are encoded."""

import codecs
import re

from django.utils.translation import gettext as _

from .problems import Unreadable

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# The first is what Excel writes here. The others are read with a warning.
_CODE_PAGES = {
    "cp1251": "Windows-1251",
    "cp866": "DOS 866",
    "koi8_u": "KOI8-U",
    "mac_cyrillic": "Mac Cyrillic",
    "cp1252": "Windows-1252",
}
_SAMPLE = 20_000
_WORD = re.compile(r"[A-Za-z\x80-\U0010ffff]+")
_CYRILLIC = re.compile("[А-ЯІЇЄҐЁ]?[а-яіїєґё’]+|[А-ЯІЇЄҐЁ’]+")
_LATIN = re.compile("[A-ZÀ-Þ]?[a-zß-ÿ’]+|[A-ZÀ-Þ’]+")
_STRAY_LATIN = str.maketrans("iI", "іІ")
_BINARY = re.compile("[\x00-\x06\x0e-\x19]")


def unknown_format() -> Unreadable:
    return Unreadable(_("This kind of file can’t be read. Send CSV, TSV, XLSX, XLS, ODS or DOCX."))


def _likeness(text: str) -> int:
    """How many of the letters outside ASCII stand in what look like real words."""
    score = 0
    for word in _WORD.findall(text):
        foreign = sum(not letter.isascii() for letter in word)
        cyrillic = _CYRILLIC.fullmatch(word.translate(_STRAY_LATIN))
        if cyrillic or (_LATIN.fullmatch(word) and 2 * foreign <= len(word)):
            score += foreign
    return score


def _unmarked_utf16(content: bytes) -> str | None:
    """Every other byte of Latin or Cyrillic UTF-16 text is 0 or 4."""
    for encoding, start in (("utf-16-le", 1), ("utf-16-be", 0)):
        high = content[start:_SAMPLE:2]
        if high and high.count(0) + high.count(4) > 0.8 * len(high):
            return encoding
    return None


def _strictly(content: bytes, encoding: str) -> str:
    try:
        return content.decode(encoding)
    except UnicodeDecodeError as error:
        message = _("The text is damaged, or changes its encoding, in row %(line)s. Save it again as UTF-8.")
        raise Unreadable(message % {"line": content.count(b"\n", 0, error.start) + 1}) from None


def _mostly_utf8(content: bytes) -> bool:
    """True also of a file glued from a UTF-8 part and another, which no one encoding reads."""
    text = content.decode("utf-8", "replace")
    return "\ufffd" not in text or bool(re.search("[а-яіїєґ]{4}", text)) or "\ufffd".encode() in content


def _refuse_garbled(text: str) -> None:
    """UTF-8 that was opened in a code page and saved again, as in «РЁРµРІС‡СѓРє»."""
    if re.search("(?:[РС][°-»Ђ-Џђ-џµ‚-›Ґґ]){4}|(?:[ÐÑ][\x80-¿Œ-™]){4}", text[:_SAMPLE]):
        raise Unreadable(
            _("The letters in this file were garbled when it was saved. Export it again from its source.")
        )


def decode(content: bytes) -> tuple[str, list[str]]:
    """The text, and a warning where the encoding is a guess."""
    notes = []
    marked = next((encoding for mark, encoding in _MARKS if content.startswith(mark)), None)
    if encoding := marked or _unmarked_utf16(content):
        text = _strictly(content, encoding)
    elif len(_BINARY.findall(content[:_SAMPLE].decode("latin-1"))) > 2 + len(content[:_SAMPLE]) / 100:
        raise unknown_format()
    elif _mostly_utf8(content):
        text = _strictly(content, "utf-8")
    else:
        encoding = max(_CODE_PAGES, key=lambda page: _likeness(content[:_SAMPLE].decode(page, "replace")))
        text = _strictly(content, encoding)
        if encoding != "cp1251":
            message = _("The file doesn’t state its encoding, and was read as %(name)s. Check the letters.")
            notes.append(message % {"name": _CODE_PAGES[encoding]})
    _refuse_garbled(text)
    return text.rstrip("\x00\x1a"), notes
