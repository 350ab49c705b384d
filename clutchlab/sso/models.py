from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from clutchlab.accounts.reach import everywhere

WELL_KNOWN = "/.well-known/openid-configuration"


class Kind(models.TextChoices):
    GOOGLE = "google", "Google"
    ENTRA = "entra", "Microsoft Entra ID"
    OTHER = "other", _("Another provider")


class Provider(models.Model):
    kind = models.CharField(max_length=10, choices=Kind)
    slug = models.SlugField(unique=True)  # in the redirect URI, which is needed before the row is saved
    name = models.CharField(max_length=60)
    discovery_url = models.CharField(max_length=500)
    tenant = models.CharField(max_length=36, blank=True)
    client_id = models.CharField(max_length=255)
    sealed_secret = models.TextField(max_length=10000)
    domains = models.JSONField(default=list)
    enabled = models.BooleanField(default=False)
    silent_until = models.DateTimeField(null=True)  # after a timeout, so that no more threads wait for it

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name


class LinkQuerySet(models.QuerySet["Link"]):
    def live(self) -> "LinkQuerySet":
        return self.filter(undone_at=None)


class Link(models.Model):
    """An outside account that opens one of ours. An undone link is kept, or the address would remake it."""

    provider = models.ForeignKey(Provider, models.CASCADE, related_name="links")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="outside_links")
    issuer = models.CharField(max_length=500)
    subject = models.CharField(max_length=255)
    client_id = models.CharField(max_length=255)  # Entra gives a person another `sub` for each client
    label = models.CharField(max_length=254, blank=True)  # for people to read; it decides nothing
    by_address = models.BooleanField()
    reach = models.JSONField(default=everywhere)
    created_at = models.DateTimeField(auto_now_add=True)
    used_at = models.DateTimeField(null=True)
    undone_at = models.DateTimeField(null=True)

    objects = LinkQuerySet.as_manager()

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["issuer", "subject"], condition=models.Q(undone_at=None), name="one_live_link"
            )
        ]

    def __str__(self) -> str:
        return self.label or self.subject
