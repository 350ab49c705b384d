from hashlib import sha256
from typing import Any

import clutchlab.accounts.reach
from django.db import migrations, models


def _keep_links(apps: Any, schema_editor: Any) -> None:
    Platform, Identity, Member = (apps.get_model("lti", name) for name in ("Platform", "Identity", "Member"))
    for platform in Platform.objects.exclude(launched_at=None):
        keys = platform.key_set.get("keys", [])
        marks = sorted(sha256(str(key.get("n")).encode()).hexdigest() for key in keys)
        platform.proof = {"client": [platform.issuer, platform.client_id], "keys": marks}
        platform.save(update_fields=["proof"])
    issuers = set(Platform.objects.values_list("issuer", flat=True))
    in_a_course = set(Member.objects.values_list("course__platform__issuer", "sub", "role"))
    for identity in Identity.objects.select_related("user"):
        # One that no present course has may be left from a platform that was removed and added again.
        identity.doubted = (identity.issuer, identity.sub, identity.role) not in in_a_course
        identity.reach = identity.user.password_reach if identity.issuer in issuers else []
        identity.save(update_fields=["doubted", "reach"])


class Migration(migrations.Migration):

    dependencies = [
        ('accounts', '0003_reach'),
        ('lti', '0002_sent_points'),
    ]

    operations = [
        migrations.AddField(
            model_name='course',
            name='same_year_at',
            field=models.DateTimeField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name='course',
            name='seems_reset',
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name='course',
            name='starts',
            field=models.DateField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name='identity',
            name='doubted',
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name='identity',
            name='known_as',
            field=models.JSONField(default=list),
        ),
        migrations.AddField(
            model_name='identity',
            name='reach',
            field=models.JSONField(default=clutchlab.accounts.reach.everywhere),
        ),
        migrations.AddField(
            model_name='member',
            name='on_trust',
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name='platform',
            name='proof',
            field=models.JSONField(default=dict),
        ),
        migrations.RunPython(_keep_links, migrations.RunPython.noop),
    ]
