"""Deletes versions and editions that nothing names."""

from collections import Counter
from collections.abc import Iterable

from django.utils.translation import gettext as _

from calculations.editions.errors import EditionError
from calculations.editions.models import StoredEdition, Version
from calculations.models import Lab
from clutchlab.site.locks import in_turn
from reports.models import Submission


def uses_of(keys: Iterable[str]) -> tuple[Counter[str], Counter[str]]:
    """How many labs, and how many submissions, name each version."""
    keys = list(keys)
    labs = Lab.objects.filter(method__in=keys).values_list("method", flat=True)
    submissions = Submission.objects.filter(method_version__in=keys).values_list("method_version", flat=True)
    return Counter(labs), Counter(submissions)


def _refuse_if_used(keys: Iterable[str]) -> None:
    if any(uses_of(keys)):
        raise EditionError(_("A version that a lab or a submitted work uses can’t be deleted."))


@in_turn()
def delete_version(*, version: Version) -> None:
    _refuse_if_used([version.key])
    version.delete()


@in_turn()
def delete_edition(*, stored: StoredEdition) -> None:
    _refuse_if_used(stored.versions.values_list("key", flat=True))
    stored.delete()
