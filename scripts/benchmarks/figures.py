import json
import math
import sys
import time
from typing import NamedTuple

FULL = "--full" in sys.argv
SMOKE = "--smoke" in sys.argv  # tiny sizes, which show only that the benchmarks run


class Figure(NamedTuple):
    work: str
    result: str
    target: str = ""
    met: bool | None = None


def percentile(values, share=0.95):
    """The nearest rank."""
    return sorted(values)[math.ceil(share * len(values)) - 1]


def ms(seconds):
    return f"{seconds * 1000:.0f} ms"


def timed(action, *arguments):
    started = time.perf_counter()
    action(*arguments)
    return time.perf_counter() - started


def latency(work, seconds, limit, note=""):
    p95 = percentile(seconds)
    result = f"median {ms(percentile(seconds, 0.5))}, p95 {ms(p95)}{note}"
    return Figure(work, result, f"p95 under {ms(limit)}", p95 < limit)


def inside(installation, name, *arguments):
    """Call "module.function", or a function of inside.py, in the installation's own process."""
    module, _dot, function = name.rpartition(".")
    code = f"from scripts.benchmarks.{module or 'inside'} import {function}; {function}(*{arguments!r})"
    return json.loads(installation.python(code))
