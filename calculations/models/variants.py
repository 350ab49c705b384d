from django.conf import settings
from django.db import models


class VariantTable(models.Model):
    name = models.CharField(max_length=200)
    # A teacher's generated table is their own; an admin's is everyone's.
    owner = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, blank=True, related_name="+"
    )
    recipe = models.JSONField(default=dict)  # of a generated table: the seed, the count and the vehicles
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name


class ShippedTable(models.Model):
    """Marks a shipped table as loaded. It outlives the table, so a restart doesn't bring one back."""

    key = models.CharField(max_length=20, primary_key=True)
    table = models.OneToOneField(VariantTable, models.SET_NULL, null=True, related_name="shipped")

    def __str__(self) -> str:
        return self.key


class Variant(models.Model):
    table = models.ForeignKey(VariantTable, models.CASCADE, related_name="variants")
    number = models.PositiveIntegerField()
    data = models.JSONField()  # by the method's keys, `number` included; only the columns that were given
    assumed = models.JSONField(default=list)  # keys whose values are assumed, not known
    held = models.BooleanField(default=False)  # never assigned until corrected or confirmed

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["table", "number"], name="one_row_a_number")]

    def __str__(self) -> str:
        return f"{self.table} № {self.number}"
