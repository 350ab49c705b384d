import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name='Group',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.CharField(max_length=80, verbose_name='group name')),
                ('archived', models.BooleanField(default=False)),
                ('teachers', models.ManyToManyField(related_name='taught_groups', to=settings.AUTH_USER_MODEL)),
            ],
        ),
        migrations.CreateModel(
            name='Lab',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('number', models.PositiveSmallIntegerField(default=1)),
                ('title', models.CharField(max_length=200)),
                ('sections', models.JSONField()),
                ('constants', models.JSONField(default=dict)),
                ('deadline', models.DateTimeField(blank=True, null=True)),
                ('mode', models.CharField(choices=[('design', 'The student chooses, the program calculates'), ('calculate', 'The student calculates, the program marks')], default='design', max_length=10)),
                ('tolerance', models.FloatField(default=2)),
                ('attempts', models.PositiveSmallIntegerField(default=3)),
                ('reveal', models.CharField(choices=[('submission', 'After submitting'), ('acceptance', 'After acceptance'), ('deadline', 'After the deadline'), ('never', 'Never')], default='acceptance', max_length=10)),
                ('aim', models.TextField(blank=True, max_length=2000)),
                ('task', models.TextField(blank=True, max_length=5000)),
                ('references', models.JSONField(default=dict)),
                ('extra_references', models.TextField(blank=True, max_length=5000)),
                ('question_count', models.PositiveSmallIntegerField(default=0)),
                ('group', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='labs', to='calculations.group')),
                ('teacher', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
            ],
            options={
                'ordering': ['number', 'pk'],
            },
        ),
        migrations.CreateModel(
            name='Event',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('action', models.CharField(max_length=40)),
                ('details', models.JSONField(default=dict)),
                ('at', models.DateTimeField(auto_now_add=True)),
                ('actor', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('student', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('group', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='events', to='calculations.group')),
                ('lab', models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='events', to='calculations.lab')),
            ],
            options={
                'ordering': ['-pk'],
            },
        ),
        migrations.CreateModel(
            name='VariantTable',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.CharField(max_length=200)),
                ('recipe', models.JSONField(default=dict)),
                ('created_at', models.DateTimeField(auto_now_add=True)),
                ('owner', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
            ],
            options={
                'ordering': ['pk'],
            },
        ),
        migrations.CreateModel(
            name='ShippedTable',
            fields=[
                ('key', models.CharField(max_length=20, primary_key=True, serialize=False)),
                ('table', models.OneToOneField(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='shipped', to='calculations.varianttable')),
            ],
        ),
        migrations.AddField(
            model_name='lab',
            name='table',
            field=models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='labs', to='calculations.varianttable'),
        ),
        migrations.CreateModel(
            name='Assignment',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('variant_number', models.PositiveIntegerField()),
                ('data', models.JSONField()),
                ('assumed', models.JSONField(default=list)),
                ('questions', models.JSONField(default=list)),
                ('extension', models.DateTimeField(blank=True, null=True)),
                ('solution_seen', models.BooleanField(default=False)),
                ('stage', models.CharField(choices=[('new', 'Not started'), ('draft', 'In progress'), ('submitted', 'Submitted'), ('returned', 'Returned'), ('accepted', 'Accepted')], default='new', max_length=10)),
                ('student', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='assignments', to=settings.AUTH_USER_MODEL)),
                ('lab', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='assignments', to='calculations.lab')),
            ],
            options={
                'constraints': [models.UniqueConstraint(fields=('lab', 'student'), name='one_variant_a_student')],
            },
        ),
        migrations.CreateModel(
            name='Membership',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('group', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='memberships', to='calculations.group')),
                ('student', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='memberships', to=settings.AUTH_USER_MODEL)),
            ],
            options={
                'ordering': ['pk'],
                'constraints': [models.UniqueConstraint(fields=('group', 'student'), name='once_in_a_group')],
            },
        ),
        migrations.CreateModel(
            name='Variant',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('number', models.PositiveIntegerField()),
                ('data', models.JSONField()),
                ('assumed', models.JSONField(default=list)),
                ('held', models.BooleanField(default=False)),
                ('table', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='variants', to='calculations.varianttable')),
            ],
            options={
                'ordering': ['number'],
                'constraints': [models.UniqueConstraint(fields=('table', 'number'), name='one_row_a_number')],
            },
        ),
        migrations.AddConstraint(
            model_name='lab',
            constraint=models.CheckConstraint(condition=models.Q(('tolerance__gt', 0)), name='tolerance_above_zero'),
        ),
    ]
