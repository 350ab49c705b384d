"""Limits itself, then calls one function on its standard input. It loads neither Django nor the settings.

The answer is a line of JSON, and after it the values that are bytes. A pickle could run code in the site.
"""

import json
import os
import signal
import sys
from contextlib import suppress
from pathlib import Path
from pkgutil import resolve_name


def _limit(memory: int, seconds: int) -> None:
    """What the system can enforce by itself. `running` watches memory and time on every system."""
    if sys.platform == "win32":
        return
    import resource

    signal.alarm(seconds)  # in case the watcher is killed
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    if sys.platform != "linux":
        return
    with suppress(ValueError):  # the administrator's own limit is lower
        resource.setrlimit(resource.RLIMIT_AS, (memory, memory))
    with suppress(OSError):
        Path("/proc/self/oom_score_adj").write_text("1000")  # a machine short of memory ends this first


def _main() -> None:
    function, arguments, memory, seconds = json.loads(sys.argv[1])
    _limit(memory, seconds)
    with os.fdopen(os.dup(1), "wb") as out:
        os.dup2(2, 1)  # what a library prints must not get into the answer
        answer = resolve_name(function)(sys.stdin.buffer.read(), *arguments)
        sizes = {name: len(value) for name, value in answer.items() if isinstance(value, bytes)}
        plain = {name: value for name, value in answer.items() if name not in sizes}
        out.write(json.dumps([plain, sizes]).encode() + b"\n")
        out.writelines(answer[name] for name in sizes)


if __name__ == "__main__":
    _main()
