"""A person at a running server: plain HTTP with cookies, as a browser without JavaScript."""

import time
from http.client import HTTPConnection
from http.cookies import SimpleCookie
from urllib.parse import urlencode, urlsplit

from tests.installation import wait_for


class Visitor:
    def __init__(self, url, **cookies):
        self.address = urlsplit(url)
        self.cookies = {"csrftoken": "x" * 32, **cookies}

    def send(self, connection, method, path, form=None, **headers):
        headers["Cookie"] = "; ".join(f"{name}={value}" for name, value in self.cookies.items())
        if form is not None:
            headers["Content-Type"] = "application/x-www-form-urlencoded"
            form = urlencode({**form, "csrfmiddlewaretoken": self.cookies["csrftoken"]})
        connection.request(method, path, form, headers)

    def ask(self, method, path, form=None, **headers):
        """The response, with its `body`, and the `seconds` from connecting to the last byte."""
        started = time.perf_counter()
        connection = HTTPConnection(self.address.hostname, self.address.port, timeout=120)
        try:
            self.send(connection, method, path, form, **headers)
            response = connection.getresponse()
            response.body = response.read()
        finally:
            connection.close()
        response.seconds = time.perf_counter() - started
        for line in response.headers.get_all("Set-Cookie", []):
            self.cookies |= {name: cookie.coded_value for name, cookie in SimpleCookie(line).items()}
        return response

    def get(self, path, **headers):
        return self.ask("GET", path, **headers)

    def post(self, path, form=(), **headers):
        return self.ask("POST", path, dict(form), **headers)

    def open(self, path):
        """The text of the page that the path leads to."""
        while (response := self.get(path)).status in (301, 302, 303):
            path = response.headers["Location"]
        assert response.status == 200, f"{path}: {response.status}"
        return response.body.decode()

    def sign_in(self, login, password):
        response = self.post("/sign-in/", {"username": login, "password": password})
        assert response.status == 302, f"{login} was not let in."
        return self

    def download(self, path):
        """The file, once a worker has made it."""

        def finished():
            response = self.get(path)
            if response.status == 202:
                time.sleep(0.2)
                return None
            return response

        response = wait_for(finished)
        assert response.status == 200, f"{path}: {response.status}"
        return response.body
