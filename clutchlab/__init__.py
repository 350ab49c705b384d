"""Lab reports on automobile clutch design. `solve` and `report` need no settings and no database."""

from importlib import import_module
from typing import Any

__version__ = "0.2.0"


def __getattr__(name: str) -> Any:
    # Loaded when first asked for, since everything else imports this package.
    if name in ("solve", "report"):
        return getattr(import_module("clutchlab.api"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
