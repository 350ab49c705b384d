"""The table of figures, as printed and as it stands in docs/benchmarks.md."""

import os
import platform

import psutil

from tests.installation import ROOT

DOC = ROOT / "docs" / "benchmarks.md"
START, END = "<!-- figures -->\n", "<!-- end of figures -->\n"
VERDICTS = {True: "met", False: "**missed**", None: ""}


def head():
    memory = psutil.virtual_memory().total / 2**30
    machine = (
        f"{os.cpu_count()} cores, {memory:.0f} GiB, {platform.machine()}, Python {platform.python_version()}"
    )
    return f"{machine}.\n\n| benchmark | work | result | target | |\n|---|---|---|---|---|"


def row(name, figure):
    return f"| `{name}` | {figure.work} | {figure.result} | {figure.target} | {VERDICTS[figure.met]} |"


def write(name, rows, order):
    """Replace one benchmark's rows, and leave the others' as they are."""
    before, rest = DOC.read_text("utf-8").split(START)
    table, after = rest.split(END)
    kept = [
        line
        for line in table.splitlines()
        if line.startswith("| `") and line.split("`")[1] in set(order) - {name}
    ]
    lines = sorted(kept + rows, key=lambda line: order.index(line.split("`")[1]))
    DOC.write_text(before + START + "\n".join([head(), *lines]) + "\n\n" + END + after, "utf-8")
