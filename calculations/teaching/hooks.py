"""What this package's pages leave to a higher one. clutchlab.urls fills it in."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from django.http import HttpResponse

from calculations.models import Assignment, Group
from clutchlab.accounts.access import SignedInRequest

from .paste_form import PasteForm

# Imports a list that was pasted on a group's page of students, or opens its preview.
take_pasted: Callable[[SignedInRequest, Group, PasteForm], HttpResponse]

# By the work's key, what is drafted, handed in and graded: those fields of an Outlook, and `first_at`.
outcomes_of: Callable[[Sequence[Assignment]], dict[int, dict[str, Any]]]
# Sentences on how a draft would fit a lab and a variant's data. It takes the keys of the work and the lab.
effects_on_work: Callable[[int, int, Mapping[str, Any]], list[str]]
