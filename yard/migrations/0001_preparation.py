import django.core.validators
import django.db.models.deletion
import django.utils.timezone
import uuid
from django.conf import settings
from django.db import migrations, models

from brakeweb.web.immutability import protecting


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('brakeweb', '0005_preparation'),
        ('certificates', '0004_first_standings'),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name='Printed',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('at', models.DateTimeField(default=django.utils.timezone.now)),
                ('by', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('standing', models.OneToOneField(on_delete=django.db.models.deletion.PROTECT, related_name='printed', to='certificates.standing')),
            ],
        ),
        migrations.CreateModel(
            name='Train',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('uid', models.UUIDField(default=uuid.uuid4, help_text='Given by the phone that starts the train', unique=True)),
                ('at', models.DateTimeField(default=django.utils.timezone.now)),
                ('request', models.JSONField()),
                ('way', models.JSONField(help_text='For a short test: the certificate as it stood', null=True)),
                ('written', models.JSONField(default=dict, help_text='What a short test has put on the reverse so far')),
                ('version', models.PositiveIntegerField(default=0)),
                ('closed_at', models.DateTimeField(null=True)),
                ('reason', models.CharField(blank=True, help_text='Why it was taken off the board', max_length=200)),
                ('train_stem', models.CharField(blank=True, max_length=180)),
                ('failed', models.BooleanField(default=False)),
                ('by', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('certificate', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='trains', to='certificates.certificate')),
                ('depot', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='trains', to='brakeweb.depot')),
            ],
        ),
        migrations.CreateModel(
            name='Event',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('at', models.DateTimeField()),
                ('by_name', models.CharField(max_length=310)),
                ('uid', models.UUIDField()),
                ('body', models.JSONField()),
                ('request_sha256', models.CharField(max_length=64)),
                ('by', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('train', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='events', to='yard.train')),
            ],
            options={
                'ordering': ('id',),
            },
        ),
        migrations.CreateModel(
            name='Direction',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.CharField(max_length=60, verbose_name='Name')),
                ('descent_permille', models.DecimalField(decimal_places=2, max_digits=4, validators=[django.core.validators.MinValueValidator(0), django.core.validators.MaxValueValidator(40)], verbose_name='Ruling descent, ‰')),
                ('three_aspect_block', models.BooleanField(default=False, verbose_name='Three-aspect automatic block')),
                ('long_steep_descent', models.BooleanField(default=False, verbose_name='A steep long descent lies ahead')),
                ('within_one_railway', models.BooleanField(default=False, verbose_name='Stays within one railway')),
                ('depot', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='directions', to='brakeweb.depot')),
            ],
            options={
                'ordering': ('name',),
                'constraints': [models.UniqueConstraint(fields=('depot', 'name'), name='direction_named_once')],
            },
        ),
        migrations.CreateModel(
            name='Reservoir',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('series', models.CharField(max_length=180)),
                ('number', models.CharField(blank=True, max_length=180)),
                ('volume_l', models.PositiveIntegerField()),
                ('depot', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='reservoirs', to='brakeweb.depot')),
            ],
            options={
                'ordering': ('series', 'number'),
                'constraints': [models.UniqueConstraint(fields=('depot', 'series', 'number'), name='reservoir_known_once')],
            },
        ),
        migrations.AddIndex(
            model_name='train',
            index=models.Index(fields=['depot', 'closed_at'], name='train_by_closing'),
        ),
        migrations.AddIndex(
            model_name='train',
            index=models.Index(fields=['depot', '-id'], name='train_by_depot'),
        ),
        migrations.AddConstraint(
            model_name='event',
            constraint=models.UniqueConstraint(fields=('train', 'uid'), name='event_counted_once'),
        ),
        protecting('yard_event'),
    ]
