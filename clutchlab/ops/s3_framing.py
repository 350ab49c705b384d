"""Version 0.1 framed its uploads with a checksum, and some servers stored the frame as part of the file."""

import base64
import io
import re
import zlib
from typing import IO

CHUNK = re.compile(rb"([0-9a-f]{1,16})(?:;[^\r]*)?\r\n", re.IGNORECASE)
TRAILER = re.compile(rb"x-amz-checksum-crc32: ?(\S+)")


def unframed(file: IO[bytes]) -> IO[bytes]:
    """The content, if the file is such a frame and its checksum agrees; or else the file as it is."""
    content = io.BytesIO()
    while chunk := CHUNK.fullmatch(file.readline(200)):
        if size := int(chunk[1], 16):
            content.write(file.read(min(size, 1 << 30)))
            file.read(2)
            continue
        trailer = TRAILER.match(file.readline(200))
        if trailer and trailer[1] == base64.b64encode(zlib.crc32(content.getbuffer()).to_bytes(4)):
            file.close()
            file = content
        break
    file.seek(0)
    return file
