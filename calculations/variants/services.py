"""Changes to variant tables."""

from django.db import transaction

from calculations.methods.variant import doubts
from calculations.models.variants import ShippedTable, Variant, VariantTable
from calculations.tables.shipped import shipped_rows


@transaction.atomic
def load_shipped_tables() -> None:
    for key, name in {"a1": "Таблиця А.1", "jetta": "Volkswagen Jetta"}.items():
        mark, new = ShippedTable.objects.get_or_create(key=key)
        if new:
            mark.table = VariantTable.objects.create(name=name)
            mark.save()
            Variant.objects.bulk_create(
                Variant(table=mark.table, number=n, data=data, held=any(d.hold for d in doubts(data)))
                for n, data in shipped_rows(key).items()
            )
