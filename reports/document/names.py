"""People's names, as a title block has room for them."""


def initialled(full_name: str) -> str:
    """«Шевчук Андрій Миколайович» as «Шевчук А. М.». A name with initials or a title stays as it is."""
    surname, *given = full_name.split() or [""]
    if "." in full_name or len(given) > 2:
        return full_name
    return " ".join([surname, *(f"{name[0]}." for name in given)])
