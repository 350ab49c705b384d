"""The usual data against ten times as much, all of it in one group and all of it submitted."""

from tests.installation import Installation
from tests.stream import enrol

from .figures import Figure, inside, ms

NOISE = 1.15  # two timings of one job differ by about this much


def costs(folder, students, rows):
    site = Installation(folder)
    group = enrol(site, students, rows=rows, submitted=True)
    person = group["students"][0]
    return inside(site, "growth", group["lab"], group["teacher"], person["session"], person["submission"])


def measure(folder):
    usual, tenfold = costs(folder / "usual", 300, 40), costs(folder / "tenfold", 3000, 400)
    for job, (time, peak) in usual.items():
        more_time, more_peak = tenfold[job]
        result = (
            f"{ms(time)} → {ms(more_time)} (×{more_time / time:.1f}); "
            f"{peak / 1e6:.1f} → {more_peak / 1e6:.1f} MB (×{more_peak / peak:.1f})"
        )
        met = max(more_time / time, more_peak / peak) <= 10 * NOISE
        yield Figure(f"Tenfold data: {job}", result, "about ×10 at most", met)
