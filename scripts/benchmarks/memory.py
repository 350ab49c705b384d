"""A real worker's resident memory over 200 Standard reports, each of another variant."""

import time

from tests.installation import Installation
from tests.stream import enrol

from .figures import SMOKE, Figure

REPORTS = 4 if SMOKE else 200
DRIFT = 1.05  # the second hundred may add this much, and still count as level


def measure(folder):
    with Installation(folder) as site:
        enrol(site, REPORTS, rows=REPORTS, submitted=True)
        worker, started, peaks, made = site.start("worker"), time.monotonic(), {}, 0
        while made < REPORTS:
            assert "ERROR" not in worker.output and time.monotonic() - started < 3600, worker.output
            quarter = 4 * made // REPORTS
            peaks[quarter] = max(peaks.get(quarter, 0), worker.process.memory_info().rss / 1e6)
            time.sleep(0.2)
            made = len(list(site.data.glob("files/submissions/*.pdf")))
    result = f"peaks of each 50: {', '.join(f'{peak:.0f}' for peak in peaks.values())} MB"
    met = max(peaks.values()) < 400 and peaks[3] <= peaks[1] * DRIFT
    yield Figure("A worker over 200 reports", result, "under 400 MB, not growing", met)
