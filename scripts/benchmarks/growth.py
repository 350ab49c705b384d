"""The usual data against ten times as much, all of it in one group and all of it submitted."""

from tests.installation import Installation
from tests.stream import enrol

from .figures import SMOKE, Figure, inside, ms

STUDENTS, ROWS = (3, 4) if SMOKE else (300, 40)
NOISE = 1.15  # two timings of one job differ by about this much


def costs(folder, students, rows):
    site = Installation(folder)
    group = enrol(site, students, rows=rows, submitted=True)
    person = group["students"][0]
    return inside(site, "growth", group["lab"], group["teacher"], person["session"], person["submission"])


def measure(folder):
    usual = costs(folder / "usual", STUDENTS, ROWS)
    tenfold = costs(folder / "tenfold", 10 * STUDENTS, 10 * ROWS)
    for job, (time, peak) in usual.items():
        more_time, more_peak = tenfold[job]
        result = (
            f"{ms(time)} → {ms(more_time)} (×{more_time / time:.1f}); "
            f"{peak / 1e6:.1f} → {more_peak / 1e6:.1f} MB (×{more_peak / peak:.1f})"
        )
        met = max(more_time / time, more_peak / peak) <= 10 * NOISE
        yield Figure(f"Tenfold data: {job}", result, "about ×10 at most", met)
