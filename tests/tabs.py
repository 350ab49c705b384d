"""A browser's tab over Django's test client: it sends a page's forms as the page has them."""

from urllib.parse import urljoin

from django.urls import reverse
from lxml import html


class Tab:
    def __init__(self, client, response):
        self.client, self.response = client, response
        self.status = response.status_code
        assert self.status < 500, response.text
        query = response.request.get("QUERY_STRING")
        self.address = response.request["PATH_INFO"] + (f"?{query}" if query else "")
        self.page = html.fromstring(response.text)

    @classmethod
    def open(cls, client, route, *arguments, query=""):
        return cls(client, client.get(reverse(route, args=arguments) + query, follow=True))

    @property
    def text(self):
        return text_of(self.page)

    @property
    def moved_on(self):
        """Whether the form that led here was answered with a redirect, as a saved one is."""
        return bool(self.response.redirect_chain)

    @property
    def complaints(self):
        return " ".join(map(text_of, self.page.find_class("alert-danger")))

    def form(self, holding):
        """The form that has a field or a button of this name, or that goes to this address, or else any."""
        path = "//main//form[@method='post'][.//*[@name=$it] or @action=$it or not($it)]"
        return next(iter(self.page.xpath(path, it=holding)), None)

    def values(self, holding):
        values = {}
        for name, value in self.form(holding).form_values():
            values.setdefault(name, []).append(value)
        return values

    def filled(self, holding="", **typed):
        """A function that presses the button. None unticks a box."""
        form = self.form(holding)
        assert form is not None, f"{self.address} has no form with {holding}: {self.text}"
        address = urljoin(self.address, form.get("action", ""))
        sent = {name: value for name, value in (self.values(holding) | typed).items() if value is not None}
        return lambda: Tab(self.client, self.client.post(address, sent, follow=True))

    def send(self, holding, **typed):
        return self.filled(holding, **typed)()


def text_of(element):
    return " ".join(element.text_content().split())
