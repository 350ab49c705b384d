from typing import Any

import clutchlab.accounts.reach
from django.db import migrations, models


def keep_what_is_reached(apps: Any, schema_editor: Any) -> None:
    links = apps.get_model("sso", "Link").objects
    for pk, reach in list(links.values_list("pk", "user__password_reach")):
        links.filter(pk=pk).update(reach=reach)


class Migration(migrations.Migration):

    dependencies = [
        ('accounts', '0003_reach'),
        ('sso', '0001_initial'),
    ]

    operations = [
        migrations.AddField(
            model_name='link',
            name='reach',
            field=models.JSONField(default=clutchlab.accounts.reach.everywhere),
        ),
        migrations.RunPython(keep_what_is_reached, migrations.RunPython.noop),
    ]
