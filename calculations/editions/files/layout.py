"""Where each setting stands in the file."""

# A table with one value for each key: its name, the setting, and what the key's address starts with.
SINGLE = {
    "constants": ("value", ""),
    "ranges": ("range", ""),
    "defaults": ("default", ""),
    "formulas": ("formula", ""),
    "sizes": ("rows", "sizes:"),
}
LIMITS = ("low", "low_is", "high", "high_is", "highest", "highest_is")
# A table with several settings for each key.
SEVERAL = {
    "limits": (LIMITS, "check:"),
    "wording": (("symbol", "name", "explanation", "task", "text"), ""),
}
# A list of keys: the setting that it gives each.
LISTS = {"not_asked": ("asked", False), "asked": ("asked", True), "dropped": ("dropped", True)}

_PLACE = ("after", "before", "section")
_QUANTITY = ("symbol", "name", "unit")
# New items: their kind, the settings that they must have, and all that they may have.
NEW = {
    "columns": ("column", (), (*_QUANTITY, "default", "sample", "whole")),
    "sections": ("section", ("name",), ("after", "name", "task", "explanation")),
    "new_constants": ("constant", ("value",), (*_PLACE, *_QUANTITY, "value")),
    "choices": (
        "choice",
        ("range",),
        (*_PLACE, *_QUANTITY, "range", "default", "step", "whole", "explanation"),
    ),
    "steps": ("step", ("formula",), (*_PLACE, *_QUANTITY, "formula", "explanation", "asked", "result")),
    "checks": ("check", ("formula",), (*_PLACE, "name", "unit", "formula", *LIMITS[:4], "explanation")),
    "questions": ("question", ("text",), ("text",)),
    "references": ("record", ("text",), ("section", "text")),
}
TEXTS = ("aim", "task")
TOP = ("name", "base", *TEXTS, *LISTS, *SINGLE, *SEVERAL, *NEW)
