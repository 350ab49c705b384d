from typing import Any

import django.db.models.deletion
from django.db import migrations, models


def _mark_opened(apps: Any, _schema_editor: Any) -> None:
    """Nobody noted who read their data, so all who could have are taken to have."""
    work = apps.get_model("calculations", "Assignment").objects
    work.filter(student__last_login__isnull=False, lab__hidden=False).update(opened=True)


class Migration(migrations.Migration):

    dependencies = [
        ('calculations', '0003_guests'),
    ]

    operations = [
        migrations.AddField(
            model_name='assignment',
            name='opened',
            field=models.BooleanField(default=False),
        ),
        migrations.CreateModel(
            name='Notice',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('kind', models.CharField(max_length=20)),
                ('details', models.JSONField(default=dict)),
                ('at', models.DateTimeField()),
                ('assignment', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='notices', to='calculations.assignment')),
            ],
            options={
                'ordering': ['pk'],
                'constraints': [models.UniqueConstraint(fields=('assignment', 'kind'), name='one_notice_of_a_kind')],
            },
        ),
        migrations.RunPython(_mark_opened, migrations.RunPython.noop),
    ]
