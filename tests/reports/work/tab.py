"""A browser tab on a work page, for the test client: it posts the form as the page gave it."""

import json

from django.urls import reverse
from lxml import html


def text_of(markup):
    return " ".join(html.fromstring(markup or "<p></p>").text_content().split())


class Tab:
    def __init__(self, client, assignment, part, address=None):
        self.client, self.address = client, address or reverse("work:assignment", args=[assignment.pk])
        self.show(client.get(f"{self.address}?part={part}"))

    def show(self, response):
        self.response, self.text = response, text_of(response.text)
        self.tree = html.fromstring(response.text)
        self.fields = {
            field.name: (field.value or "").removeprefix("\n")
            for field in self.tree.xpath("//form[@id='work']//*[self::input or self::textarea][@name]")
        }
        return self

    def type(self, **texts):
        """choices__beta stands for the field "choices.beta"."""
        self.fields |= {name.replace("__", "."): text for name, text in texts.items()}
        return self

    def post(self, action="save", **options):
        return self.client.post(self.address, self.fields | {"action": action}, **options)

    def press(self, action="save"):
        """As without JavaScript."""
        return self.show(self.post(action, follow=True))

    def live(self, action="save", answered=True):
        """As the page's script does. Returns the regions' text."""
        self.fields["turn"] = int(self.fields["turn"]) + 1
        self.update = self.post(action, headers={"HX-Request": "true"}).json()
        if answered:
            self.fields |= self.update["fields"] | {"base": json.dumps(self.update["base"])}
        return {name: text_of(markup.strip()) for name, (_digest, markup) in self.update["regions"].items()}

    def region(self, name):
        return " ".join(self.tree.get_element_by_id(f"region-{name}").text_content().split())
