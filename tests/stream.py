"""A stream of students at a running server, for the fault tests and the benchmarks."""

import json
import re
import time
from html.parser import HTMLParser

from tests.visitor import Visitor


def enrol(installation, students, preset="standard", rows=0, submitted=False):
    """Add a group with a lab, in the installation's own process. Returns what `populate` printed."""
    call = f"populate({students}, {preset!r}, {rows}, {submitted})"
    return json.loads(installation.python(f"from tests.populate import populate; {call}"))


def census(installation):
    return json.loads(installation.python("from tests.populate import census; census()"))


class Form(HTMLParser):
    """The work page's fields, as a browser would send them."""

    def __init__(self, page):
        super().__init__()
        self.fields, self.area = {}, None
        # Only the fields are parsed: in a benchmark this shares the processors with the server.
        self.feed("".join(re.findall(r"<input\b[^>]*>|<textarea\b.*?</textarea>", page, re.DOTALL)))

    def handle_starttag(self, tag, attributes):
        found = dict(attributes)
        if tag == "input" and found.get("name"):
            self.fields[found["name"]] = found.get("value") or ""
        elif tag == "textarea":
            self.area = found.get("name", "unnamed")
            self.fields[self.area] = ""

    def handle_data(self, data):
        if self.area:
            self.fields[self.area] += data.removeprefix("\n")

    def handle_endtag(self, tag):
        self.area = None


class Student(Visitor):
    """Every response is checked, and kept in `log` under the name of what was done."""

    def __init__(self, url, person):
        super().__init__(url, sessionid=person["session"])
        self.person, self.path, self.log = person, f"/work/{person['assignment']}/", []
        self.conclusions = f"Висновки до роботи № {person['assignment']}."
        self.submission = ""

    def expect(self, name, status, response):
        assert response.status == status, f"{name}: {response.status}"
        self.log.append((name, response.seconds))
        return response

    def open_part(self, part):
        page = self.expect("page", 200, self.get(f"{self.path}?part={part}"))
        self.form = Form(page.body.decode()).fields

    def save(self, fields):
        """As the page's script does after a pause in typing."""
        self.form |= fields | {"turn": str(int(self.form["turn"]) + 1)}
        self.expect(
            "save", 200, self.post(self.path, self.form | {"action": "save"}, **{"HX-Request": "true"})
        )

    def nudge(self):
        """Raise the page's first choice by about a hundredth; each student by their own amount."""
        name = next(name for name in self.form if name.startswith("choices."))
        factor = 1.01 + self.person["assignment"] % 997 / 100_000
        self.save({name: f"{float(self.form[name].replace(',', '.')) * factor:.6g}"})

    def pause(self):
        """As the last page's script does, for the draft's PDF to be made ahead."""
        address = f"/files/drafts/{self.person['assignment']}/ahead"
        self.expect("pause", 204, self.post(address, **{"HX-Request": "true"}))

    def click(self, path):
        """The seconds until a browser, following the progress page, has the PDF."""
        started = time.perf_counter()
        while refresh := (response := self.get(path)).headers["Refresh"]:
            assert time.perf_counter() - started < 300, "The PDF never came."
            delay, path = refresh.split("; url=")
            time.sleep(int(delay))
        assert response.body.startswith(b"%PDF"), response.status
        return time.perf_counter() - started

    def submit(self):
        response = self.expect("submit", 302, self.post(self.path, self.form | {"action": "submit"}))
        assert response.headers["Location"].startswith("/submissions/"), response.headers["Location"]
        return response.headers["Location"]
