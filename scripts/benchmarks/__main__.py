import argparse
import os
import platform
import sys
import tempfile
import time
from importlib import import_module
from pathlib import Path

import psutil

from . import growth, memory, pages, rendering, stream

BENCHMARKS = {
    "solve": rendering.solving,
    "pdf": rendering.against_libreoffice,
    "pages": pages.measure,
    "sqlite": stream.on_sqlite,
    "postgres": stream.on_postgres,
    "growth": growth.measure,
    "memory": memory.measure,
}
# Any other module here that has a `measure` is a benchmark of its own name.
for path in sorted(Path(__file__).parent.glob("[a-z]*.py")):
    if "\ndef measure(folder" in path.read_text("utf-8") and path.stem != "stream":
        BENCHMARKS.setdefault(path.stem, import_module(f"{__package__}.{path.stem}").measure)
VERDICTS = {True: "met", False: "**missed**", None: ""}

parser = argparse.ArgumentParser(prog="scripts/benchmark")
parser.add_argument("names", nargs="*", metavar="NAME", help=f"any of: {', '.join(BENCHMARKS)}")
parser.add_argument("--smoke", action="store_true", help="tiny sizes, to see that they run")
names = parser.parse_args().names or list(BENCHMARKS)
if unknown := set(names) - set(BENCHMARKS):
    parser.error(f"there is no benchmark {min(unknown)}")

memory_gb = psutil.virtual_memory().total / 2**30
print(
    f"{os.cpu_count()} cores, {memory_gb:.0f} GiB, {platform.machine()}, Python {platform.python_version()}\n"
)
print("| work | result | target | |\n|---|---|---|---|", flush=True)
missed = False
for name in names:
    busy, started = psutil.cpu_percent(interval=2), time.monotonic()
    with tempfile.TemporaryDirectory(prefix="clutchlab-benchmark-") as folder:
        for figure in BENCHMARKS[name](Path(folder)):
            print(
                f"| {figure.work} | {figure.result} | {figure.target} | {VERDICTS[figure.met]} |", flush=True
            )
            missed |= figure.met is False
    took = time.monotonic() - started
    print(f"{name}: took {took:.0f} s; the processors were {busy:.0f} % busy before it", file=sys.stderr)
sys.exit(missed)
