from django.db import transaction

from reports.models import HouseForm


@transaction.atomic
def set_form(*, house: HouseForm) -> None:
    """For drafts, and for whatever is handed in from now on."""
    HouseForm.objects.update_or_create(pk=1, defaults={"frames": house.frames, "settings": house.settings})
