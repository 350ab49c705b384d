"""Generating a table. Every variant is solved, so a long table is made in the queue."""

from typing import Any

from django.db import transaction
from django.urls import reverse
from django.utils.translation import gettext as _

from clutchlab.accounts.models import Role, User
from clutchlab.jobs.models import Job
from clutchlab.jobs.services import start

from .generator import endless_variants
from .services import keep_generated

_AT_ONCE = 60  # variants that are quick enough to make in the request


def start_generating(*, name: str, recipe: dict[str, Any], actor: User) -> Job:
    return start(
        "calculations.variants.generating_job.generate_table",
        {"name": name, "recipe": recipe},
        owner=actor,
        title=_("Generating the table “%(name)s”") % {"name": name},
        back_url=reverse("variants:generate"),
        now=recipe["count"] <= _AT_ONCE,
    )


def generate_table(job: Job, *, name: str, recipe: dict[str, Any]) -> None:
    variants = endless_variants(recipe["seed"], recipe["kinds"])
    rows = [next(variants) for _place in job.each(range(recipe["count"]))]
    owner = None if job.owner.role == Role.ADMIN else job.owner
    with transaction.atomic():
        table = keep_generated(name=name, rows=rows, owner=owner, recipe=recipe)
        message = _("The table is ready. Choose it in a lab’s settings to assign its variants.")
        job.finish(message, url=reverse("variants:detail", args=[table.pk]))
