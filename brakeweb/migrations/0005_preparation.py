from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('brakeweb', '0004_refusals'),
    ]

    operations = [
        migrations.AddField(
            model_name='depot',
            name='requires_test',
            field=models.BooleanField(default=False, verbose_name='Issue certificates only with the brake test on record'),
        ),
        migrations.AlterField(
            model_name='auditevent',
            name='action',
            field=models.CharField(choices=[('issue', 'issued'), ('refuse', 'was refused a certificate'), ('amend', 'added a line on the reverse'), ('void', 'voided'), ('cancel', 'took off the board'), ('add', 'added'), ('change', 'changed'), ('delete', 'deleted'), ('copy', 'copied'), ('load', 'loaded')], max_length=20),
        ),
    ]
