"""Procedures that follow their method: a plot or a search is handed the items that it reads."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True, eq=False)
class Using:
    """A function of the values and of some items. A derived method puts its own items in their place."""

    function: Callable[..., Any]
    items: tuple[Any, ...]

    def __call__(self, subject: Any) -> Any:
        return self.function(subject, *self.items)


def using(*items: Any) -> Callable[[Callable[..., Any]], Using]:
    return lambda function: Using(function, items)
