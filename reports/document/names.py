"""People's names: as a title block has room for them, and the gender that they tell."""

import re

_TITLES = re.compile(
    r"^(?:(?:доц|доцент|проф|професор|ас|асист|асистент|ст|викл|(?:старший )?викладач|[кд]\. ?т\. ?н"
    r"|dr|prof|professor|assoc|mr|mrs|ms)(?:\.,? *|,? +))+(?=\w)",
    re.IGNORECASE,
)


def signed(full_name: str) -> str:
    """For a title block, which names a person without their post or degree."""
    return initialled(_TITLES.sub("", full_name.strip()))


def initialled(full_name: str) -> str:
    """«Шевчук Андрій Миколайович» as «Шевчук А. М.». A name with initials or a title stays as it is."""
    surname, *given = full_name.split() or [""]
    if "." in full_name or len(given) > 2:
        return full_name
    return " ".join([surname, *(f"{name[0]}." for name in given)])


def gender_of(name: str) -> str:
    """Ukrainian verbs need it, and a patronymic tells it. Otherwise both endings are printed."""
    words = name.lower().split()
    patronymic = words[-1] if len(words) > 2 else ""
    if patronymic.endswith(("івна", "ївна", "ічна", "овна", "евна")):
        return "female"
    return "male" if patronymic.endswith(("ович", "евич", "євич", "ліч")) else ""
