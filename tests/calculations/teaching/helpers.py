from django.urls import reverse


def send_form(client, route, pk, /, **changes):
    """Open a form, change some fields, and send it as a browser would."""
    address = reverse(f"teaching:{route}", args=[pk])
    form = client.get(address).context["form"]
    data = {field.name: field.value() for field in form} | changes
    sent = {name: value for name, value in data.items() if value is not None and value is not False}
    return client.post(address, sent, follow=True)
