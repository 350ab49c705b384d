"""Starts a confined process, one at a time, and ends it when it passes its memory or its time."""

import io
import json
import logging
import os
import re
import subprocess
import sys
import threading
import time
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import suppress
from typing import IO, Any

import psutil
from django.utils.translation import gettext as _

from . import child

_logger = logging.getLogger(__name__)

_SLOW = 5.0  # seconds of processor time over one file; a photo takes about one
_LINE_BEHIND_SLOW = 8  # a longer one would take the threads that pages need
_OUT_OF_MEMORY = re.compile(rb"MemoryError|memory allocation|bad_alloc|limit exceeded")
# What Python needs to start. The rest of the environment has the site's passwords.
_INHERITED = ("PATH", "PYTHON", "LANG", "LC_", "LD_", "DYLD_", "SYSTEMROOT")

# One thread also keeps the site small: each one that has held a file keeps that much memory for itself.
_reader = ThreadPoolExecutor(1, "confined")
_line: list[Future[dict[str, Any]]] = []
_is_slow = threading.Event()  # the file that is being read


class ReadingError(Exception):
    """The process crashed, or the function raised."""


class TooHeavyError(ReadingError):
    """It ran out of memory or of time."""


class BusyError(Exception):
    """The file was not looked at. The message is for the person."""

    def __str__(self) -> str:
        return _("The server is busy with other files. Send this one again in a minute.")


def run_confined(
    function: str, file: bytes | IO[bytes], *arguments: object, memory: int, seconds: int
) -> dict[str, Any]:
    """The dict that `function(content, *arguments)` returns; its values are bytes or fit JSON.

    `function` is a dotted name, so that its libraries are never imported here. An open file is read
    only when its turn comes. Raises ReadingError and BusyError.
    """
    turn = _reader.submit(_run, function, file, arguments, memory, seconds)
    _line.append(turn)
    try:
        while not wait([turn], 0.5).done:
            if _is_slow.is_set() and _line.index(turn) >= _LINE_BEHIND_SLOW and turn.cancel():
                raise BusyError
        return turn.result()
    finally:
        _line.remove(turn)


def _run(
    function: str, file: bytes | IO[bytes], arguments: tuple[object, ...], memory: int, seconds: int
) -> dict[str, Any]:
    content = file if isinstance(file, bytes) else file.read()
    order = json.dumps([function, arguments, memory, seconds + 5])
    with _started(order) as process, _Watcher(process.pid, memory, seconds) as watcher:
        answer, complaints = process.communicate(content)
    if process.returncode == 0:
        return _unpacked(answer)
    said = watcher.passed or complaints[-300:].decode(errors="replace").strip().rpartition("\n")[2]
    _logger.warning("%s ended with code %d: %r", function, process.returncode, said)
    if watcher.passed or _OUT_OF_MEMORY.search(complaints):
        raise TooHeavyError(said)
    raise ReadingError(said)


def _started(order: str) -> subprocess.Popen[bytes]:
    environment = {name: value for name, value in os.environ.items() if name.startswith(_INHERITED)}
    environment["PYTHONPATH"] = os.pathsep.join(map(str, sys.path))
    environment["MALLOC_ARENA_MAX"] = "1"  # or each thread of a decoder would reserve 64 MB of the limit
    try:
        return subprocess.Popen(
            [sys.executable, "-P", child.__file__, order],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            env=environment,
        )
    except OSError as error:
        _logger.error("No process could be started to read a file: %s", error)
        raise BusyError from error


class _Watcher(threading.Thread):
    """Windows and macOS have no limit on memory that Python could set, so it is measured from outside."""

    def __init__(self, pid: int, memory: int, seconds: int) -> None:
        super().__init__(daemon=True)
        self.pid, self.memory, self.deadline = pid, memory, time.monotonic() + seconds
        self.ended = threading.Event()
        self.passed = ""  # which limit

    def __enter__(self) -> "_Watcher":
        self.start()
        return self

    def __exit__(self, *error: object) -> None:
        self.ended.set()
        self.join()
        _is_slow.clear()

    def run(self) -> None:
        while not self.ended.wait(0.02):
            with suppress(psutil.Error):
                self.look()

    def look(self) -> None:
        family = [psutil.Process(self.pid)]
        if sys.platform == "win32":  # a virtual environment's python.exe starts the real one
            family += family[0].children(recursive=True)
        if sum(each.cpu_times().user for each in family) > _SLOW:
            _is_slow.set()
        if time.monotonic() > self.deadline:
            self.passed = "out of time"
        elif sum(each.memory_info().rss for each in family) > self.memory:
            self.passed = "out of memory"
        if self.passed:
            for each in reversed(family):
                each.kill()


def _unpacked(answer: bytes) -> dict[str, Any]:
    stream = io.BytesIO(answer)
    try:
        plain, sizes = json.loads(stream.readline())
    except ValueError as error:  # a library ended the process as if all were well
        raise ReadingError("no answer") from error
    return plain | {name: stream.read(size) for name, size in sizes.items()}
