"""The released names of what is now `expired_forms`."""

from .expired_forms import MOST_CHARACTERS, View, keeps_unsaved, take_unsaved, ticket_for

__all__ = ["MOST_CHARACTERS", "View", "keeps_unsaved", "take_unsaved", "ticket_for"]
