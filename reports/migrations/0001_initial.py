import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('calculations', '0001_initial'),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name='Draft',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('revision', models.PositiveIntegerField(default=0)),
                ('typed', models.JSONField(default=dict)),
                ('writers', models.JSONField(default=dict)),
                ('attempts', models.JSONField(default=dict)),
                ('task', models.CharField(default='', max_length=16)),
                ('saved_at', models.DateTimeField(auto_now=True)),
                ('assignment', models.OneToOneField(on_delete=django.db.models.deletion.PROTECT, related_name='draft', to='calculations.assignment')),
            ],
        ),
        migrations.CreateModel(
            name='Submission',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('version', models.PositiveSmallIntegerField()),
                ('code', models.CharField(max_length=12, unique=True)),
                ('submitted_at', models.DateTimeField()),
                ('language', models.CharField(max_length=2)),
                ('mode', models.CharField(max_length=10)),
                ('method_version', models.CharField(max_length=10)),
                ('sections', models.JSONField()),
                ('typed', models.JSONField()),
                ('inputs', models.JSONField()),
                ('results', models.JSONField()),
                ('checks', models.JSONField()),
                ('particulars', models.JSONField()),
                ('stamped', models.CharField(default='', max_length=40)),
                ('after_reveal', models.BooleanField(default=False)),
                ('assignment', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='submissions', to='calculations.assignment')),
            ],
            options={
                'ordering': ['version'],
            },
        ),
        migrations.CreateModel(
            name='StoredFile',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('worked', models.BooleanField()),
                ('language', models.CharField(blank=True, max_length=2)),
                ('state', models.CharField(choices=[('waiting', 'Waiting'), ('ready', 'Ready'), ('failed', 'Failed')], db_index=True, default='waiting', max_length=10)),
                ('task_id', models.UUIDField(null=True)),
                ('failures', models.PositiveSmallIntegerField(default=0)),
                ('changed_at', models.DateTimeField(auto_now=True)),
                ('path', models.CharField(blank=True, max_length=200)),
                ('fingerprint', models.CharField(blank=True, max_length=64)),
                ('assignment', models.ForeignKey(null=True, on_delete=django.db.models.deletion.CASCADE, related_name='draft_files', to='calculations.assignment')),
                ('lab', models.ForeignKey(null=True, on_delete=django.db.models.deletion.CASCADE, related_name='zip_files', to='calculations.lab')),
                ('submission', models.ForeignKey(null=True, on_delete=django.db.models.deletion.CASCADE, related_name='files', to='reports.submission')),
            ],
        ),
        migrations.CreateModel(
            name='Review',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('accepted', models.BooleanField()),
                ('grade', models.PositiveSmallIntegerField(blank=True, null=True)),
                ('comment', models.TextField(blank=True, max_length=5000)),
                ('step_comments', models.JSONField(default=dict)),
                ('created_at', models.DateTimeField(auto_now_add=True)),
                ('teacher', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('submission', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='reviews', to='reports.submission')),
            ],
            options={
                'ordering': ['pk'],
            },
        ),
        migrations.CreateModel(
            name='Marking',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('tolerance', models.FloatField()),
                ('score', models.FloatField()),
                ('steps', models.JSONField()),
                ('created_at', models.DateTimeField(auto_now_add=True)),
                ('submission', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='markings', to='reports.submission')),
            ],
            options={
                'ordering': ['pk'],
            },
        ),
        migrations.AddConstraint(
            model_name='submission',
            constraint=models.UniqueConstraint(fields=('assignment', 'version'), name='one_of_each_version'),
        ),
        migrations.AddConstraint(
            model_name='storedfile',
            constraint=models.UniqueConstraint(fields=('submission', 'worked'), name='one_pdf_a_submission'),
        ),
        migrations.AddConstraint(
            model_name='storedfile',
            constraint=models.UniqueConstraint(fields=('assignment', 'worked'), name='one_pdf_a_draft'),
        ),
        migrations.AddConstraint(
            model_name='storedfile',
            constraint=models.UniqueConstraint(fields=('lab',), name='one_zip_a_lab'),
        ),
        migrations.AddConstraint(
            model_name='storedfile',
            constraint=models.CheckConstraint(condition=models.Q(models.Q(('assignment', None), ('lab', None), ('submission__isnull', False)), models.Q(('assignment__isnull', False), ('lab', None), ('submission', None)), models.Q(('assignment', None), ('lab__isnull', False), ('submission', None)), _connector='OR'), name='file_of_one_thing'),
        ),
        migrations.AddConstraint(
            model_name='storedfile',
            constraint=models.CheckConstraint(condition=models.Q(('path', ''), ('state', 'ready'), _negated=True), name='ready_file_has_a_path'),
        ),
        migrations.AddConstraint(
            model_name='review',
            constraint=models.CheckConstraint(condition=models.Q(models.Q(('accepted', True), ('grade__isnull', False), ('grade__lte', 100)), models.Q(('accepted', False), ('grade', None)), _connector='OR'), name='graded_when_accepted'),
        ),
    ]
