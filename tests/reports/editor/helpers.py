from django.urls import reverse
from lxml import html

from calculations.editions.files.loading import read


def address_of(stored, item):
    """An item's page; "+step R_m" is that of a new step after R_m."""
    if not item.startswith("+"):
        return reverse("editor:item", args=[stored.pk, item])
    kind, _space, after = item[1:].partition(" ")
    return reverse("editor:add", args=[stored.pk, kind]) + f"?after={after}"


def form_in(response):
    """Where the item's form goes, and what a browser would send."""
    form = html.fromstring(response.text).xpath("//form[@class='item-form']")[0]
    return form.get("action"), dict.fromkeys(form.xpath(".//input[@type='text']/@name"), "") | dict(
        form.form_values()
    )


def opened(client, stored, item):
    return form_in(client.get(address_of(stored, item)))


def send(client, form, headers=None, **typed):
    action, values = form
    assert typed.keys() <= values.keys() | {"dropped", "whole", "result"}, list(values)
    sent = {name: value for name, value in (values | typed).items() if value is not None}
    return client.post(action, sent, headers=headers)


def save(client, stored, item, **typed):
    response = send(client, opened(client, stored, item), **typed)
    assert response.status_code == 302, response.context["form"].errors
    return entries(stored)


def entries(stored):
    stored.refresh_from_db()
    return read(stored.draft).entries


def text_of(response):
    return " ".join(html.fromstring(response.text).text_content().split())
