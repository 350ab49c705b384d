"""Whether a JPEG has all its pixels. Its end mark doesn't tell: some phones write none, and a decoder that
meets one too early paints the rest grey without a word."""

import random
import re
from dataclasses import dataclass

_END = b"\xff\xd9"
_MARKER = re.compile(rb"\xff([^\x00\xd0-\xd7\xff])")  # within a scan, FF 00 is data and FF D0…D7 a restart
_PROGRESSIVE, _SCAN = 0xC2, 0xDA
_BETWEEN_SCANS = {0xC4, 0xCC, _SCAN, 0xDB, 0xDD, 0xFE, *range(0xE0, 0xF0)}  # tables, comments, metadata
_NOISE = bytes(random.Random(0).choices(range(255), k=256))


@dataclass(frozen=True)
class _Scans:
    content: bytes  # the file up to the end of its last scan
    lacks_detail: bool  # a progressive file that stops between two scans

    def closed(self) -> bytes:
        return self.content + _END

    def padded(self) -> bytes:
        """Decodes as `closed` does only if the decoder needs no byte past the end."""
        restarts = b"".join(bytes([0xFF, code]) + _NOISE for code in range(0xD0, 0xD8))
        return self.content + _NOISE + restarts + _END


def scans_of(content: bytes) -> _Scans:
    at, end, is_progressive = 2, 0, False
    unsent = set(range(64))  # coefficients of the first component, which is the brightness
    brightness = None
    while marker := _MARKER.search(content, at):
        code, start = marker[1][0], marker.end()
        if end and code not in _BETWEEN_SCANS:
            break
        at = start + int.from_bytes(content[start : start + 2])
        segment = content[start + 2 : at]
        if at >= len(content):
            break
        is_progressive |= code == _PROGRESSIVE
        if code != _SCAN or len(segment) < 6:
            continue
        if brightness in (None, segment[1]):
            brightness = segment[1]
            unsent -= set(range(segment[-3], segment[-2] + 1))
        following = _MARKER.search(content, at)
        # A download that stopped leaves zeros, which would decode as a pattern.
        end = following.start() if following else len(content.rstrip(b"\0"))
    return _Scans(content[:end], is_progressive and bool(unsent))
