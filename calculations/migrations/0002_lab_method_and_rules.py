from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('calculations', '0001_initial'),
    ]

    operations = [
        migrations.AddField(
            model_name='lab',
            name='drawings',
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name='lab',
            name='form',
            field=models.CharField(choices=[('lab', 'Lab report'), ('project', 'Course project')], default='lab', max_length=10),
        ),
        migrations.AddField(
            model_name='lab',
            name='hidden',
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name='lab',
            name='max_grade',
            field=models.PositiveSmallIntegerField(default=100),
        ),
        migrations.AddField(
            model_name='lab',
            name='method',
            field=models.CharField(default='1', max_length=10),  # labs made so far stay on method 1
        ),
        migrations.AlterField(
            model_name='lab',
            name='method',
            field=models.CharField(default='2', max_length=10),
        ),
        migrations.AddField(
            model_name='lab',
            name='require_conclusions',
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name='lab',
            name='require_replies',
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name='lab',
            name='suggestions',
            field=models.CharField(choices=[('off', 'Off'), ('start', 'A starting point'), ('allowed', 'Allowed')], default='allowed', max_length=10),
        ),
    ]
