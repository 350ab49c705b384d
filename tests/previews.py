"""Confirms a change as a teacher does, and reads its preview."""

from lxml import html


def confirming_form(page):
    forms = html.fromstring(page.text).xpath(
        "//main//form[.//input[@name='seen']][descendant-or-self::*[contains(@class, 'save-bar')]]"
    )
    return forms[0] if forms else None


def confirmed(client, page, **more):
    """Press the preview's button. `more` holds a pick: `grade_<lab's key>=<work's key>`."""
    address = f"{page.request['PATH_INFO']}?{page.request.get('QUERY_STRING', '')}"
    return client.post(address, dict(confirming_form(page).form_values()) | more, follow=True)


def made(client, address, data=None):
    """Post a change, and confirm it if it asks."""
    page = client.post(address, data or {}, follow=True)
    return confirmed(client, page) if "preview" in page.context else page


def said(page):
    return " ".join(html.fromstring(page.text).xpath("//main")[0].text_content().split())
