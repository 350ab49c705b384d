from collections import defaultdict
from typing import Any

import clutchlab.accounts.reach
import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


def keep_what_is_reached(apps: Any, schema_editor: Any) -> None:
    """Nobody knows who holds an existing way in. It keeps its groups, and gains only a sole teacher's."""
    groups, teachers = defaultdict(set), defaultdict(set)
    for model, path in (("Membership", "group"), ("Assignment", "lab__group"), ("Event", "group")):
        rows = apps.get_model("calculations", model).objects.filter(student__role="student").order_by()
        for student, group, teacher in rows.values_list("student", path, f"{path}__teachers").distinct():
            groups[student].add(group)
            teachers[student].add(teacher)
    for student, own in groups.items():
        reach = [f"group:{group}" for group in own]
        if len(teachers[student]) == 1:
            reach += [f"teacher:{teacher}" for teacher in teachers[student] if teacher]
        reach.sort()
        apps.get_model("accounts", "User").objects.filter(pk=student).update(password_reach=reach, email_reach=reach)
        apps.get_model("accounts", "SignInCode").objects.filter(user=student).update(reach=reach)


class Migration(migrations.Migration):

    dependencies = [
        ('accounts', '0002_anonymised'),
        ('calculations', '0003_guests'),
    ]

    operations = [
        migrations.AddField(
            model_name='signincode',
            name='reach',
            field=models.JSONField(default=clutchlab.accounts.reach.everywhere),
        ),
        migrations.AddField(
            model_name='user',
            name='email_reach',
            field=models.JSONField(blank=True, default=clutchlab.accounts.reach.everywhere),
        ),
        migrations.AddField(
            model_name='user',
            name='group_names',
            field=models.JSONField(blank=True, default=dict),
        ),
        migrations.AddField(
            model_name='user',
            name='password_reach',
            field=models.JSONField(blank=True, default=clutchlab.accounts.reach.everywhere),
        ),
        migrations.AlterField(
            model_name='signincode',
            name='user',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='codes', to=settings.AUTH_USER_MODEL),
        ),
        migrations.CreateModel(
            name='ExtraPassword',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('password', models.CharField(max_length=128)),
                ('reach', models.JSONField()),
                ('user', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='extra_passwords', to=settings.AUTH_USER_MODEL)),
            ],
        ),
        migrations.RunPython(keep_what_is_reached, migrations.RunPython.noop),
    ]
