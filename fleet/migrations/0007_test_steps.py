import django.core.validators
import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('fleet', '0006_corrected_norms'),
    ]

    operations = [
        migrations.CreateModel(
            name='BrakeTestStep',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('grade', models.CharField(choices=[('A', 'Read in an instruction or a publication'), ('B', 'Two unrelated secondary sources agree'), ('C', 'One secondary source'), ('D', 'Calculated in the design workbench'), ('U', 'Unconfirmed: informs, and never decides')], max_length=1, verbose_name='grade')),
                ('test', models.CharField(choices=[('freight_full', 'freight, full'), ('freight_alone', 'freight, full: the order for one inspector'), ('freight_plant', 'freight, after a yard plant'), ('freight_short', 'freight, short'), ('passenger_full', 'passenger, full'), ('passenger_plant', 'passenger, after a yard plant'), ('passenger_short', 'passenger, short')], max_length=20, verbose_name='test')),
                ('position', models.PositiveIntegerField(validators=[django.core.validators.MinValueValidator(1), django.core.validators.MaxValueValidator(100)], verbose_name='place in the order')),
                ('step', models.CharField(choices=[('prepare', 'Preparing the train'), ('charging', 'Charging pressure'), ('tail_pressure', 'Pressure at the tail'), ('blow_through', 'Blowing through'), ('release_time', 'Release time'), ('tightness_ii', 'Tightness in position II'), ('pressure_fall', 'Tightness of the pipe'), ('ep_apply', 'Electro-pneumatic application'), ('ep_applied', 'Walk: applied on ЭПТ'), ('ep_released', 'Walk: released on ЭПТ'), ('apply', 'Applying the brakes'), ('tightness_iv', 'Tightness in position IV'), ('applied', 'Walk: brakes applied'), ('released', 'Walk: brakes released')], max_length=20, verbose_name='step')),
                ('who', models.CharField(choices=[('head', 'head'), ('tail', 'tail'), ('both', 'both'), ('either', 'either')], max_length=10, verbose_name='inspector')),
                ('after_step', models.CharField(blank=True, choices=[('prepare', 'Preparing the train'), ('charging', 'Charging pressure'), ('tail_pressure', 'Pressure at the tail'), ('blow_through', 'Blowing through'), ('release_time', 'Release time'), ('tightness_ii', 'Tightness in position II'), ('pressure_fall', 'Tightness of the pipe'), ('ep_apply', 'Electro-pneumatic application'), ('ep_applied', 'Walk: applied on ЭПТ'), ('ep_released', 'Walk: released on ЭПТ'), ('apply', 'Applying the brakes'), ('tightness_iv', 'Tightness in position IV'), ('applied', 'Walk: brakes applied'), ('released', 'Walk: brakes released')], max_length=20, verbose_name='only after')),
                ('wait_s', models.PositiveIntegerField(blank=True, null=True, validators=[django.core.validators.MinValueValidator(1), django.core.validators.MaxValueValidator(3600)], verbose_name='and a wait of, s')),
                ('edition', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='+', to='fleet.edition', verbose_name='edition')),
                ('source', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='fleet.source', verbose_name='source')),
            ],
            options={
                'verbose_name': 'step of the brake test',
                'verbose_name_plural': 'steps of the brake test',
                'ordering': ('edition', 'test', 'position'),
            },
        ),
    ]
