"""Thirty students each send a 12-megapixel photo to a real server at the same moment."""

import io
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

import numpy as np
import psutil
import requests
from PIL import Image

from tests.installation import Installation
from tests.stream import enrol

from .figures import SMOKE, Figure

STUDENTS = 2 if SMOKE else 30
SIZE = (400, 300) if SMOKE else (4032, 3024)
TOKEN = "x" * 32


def photo():
    """Grain makes it about 13 MB, near the limit on a file and thrice a phone's usual size."""
    pixels = np.random.default_rng(1).integers(0, 256, (*reversed(SIZE), 3), np.uint8)
    Image.fromarray(pixels).save(out := io.BytesIO(), "JPEG", quality=93)
    return out.getvalue()


def is_stored(url, person, content):
    session = requests.Session()
    session.trust_env = False  # no proxy
    answer = session.post(
        f"{url.rstrip('/')}/work/{person['assignment']}/attachments/",
        files={"file": ("photo.jpg", content)},
        cookies={"sessionid": person["session"], "csrftoken": TOKEN},
        headers={"X-CSRFToken": TOKEN, "HX-Request": "true"},
        timeout=600,
    )
    return answer.status_code == 200 and "/preview/" in answer.text


def peak(process):
    """In MB. Linux keeps it, so none is missed between two looks."""
    status = Path(f"/proc/{process.pid}/status").read_text().splitlines()
    return max((int(line.split()[1]) * 1024 / 1e6 for line in status if "VmHWM" in line), default=0)


def measure(folder):
    with Installation(folder) as site, ThreadPoolExecutor(STUDENTS) as pool:
        people, content = enrol(site, STUDENTS, "tasks")["students"], photo()
        server = site.serve("--workers", "0")
        webs = server.children()
        before = max(map(peak, webs))
        sent = [pool.submit(is_stored, server.url, person, content) for person in people]
        most_decoders = largest_decoder = 0
        while not all(each.done() for each in sent):
            with suppress(psutil.Error, OSError):
                decoders = [decoder for web in webs for decoder in web.children()]
                most_decoders = max(most_decoders, len(decoders))
                largest_decoder = max([largest_decoder, *map(peak, decoders)])
            time.sleep(0.05)
        peaks, stored = [peak(web) for web in webs], sum(each.result() for each in sent)
    work = f"{STUDENTS} photos at once, of {len(content) / 1e6:.0f} MB each"
    result = f"peaks of {', '.join(f'{each:.0f}' for each in peaks)} MB, from {before:.0f}; {stored} stored"
    met = max(peaks) < 300 and stored == STUDENTS
    yield Figure(f"{work}: the web processes", result, "under 300 MB each, and all stored", met)
    result = f"at most {most_decoders} at once, the largest {largest_decoder:.0f} MB"
    yield Figure("Their decoding processes", result, "one for each web process", most_decoders <= len(webs))
