from django.db import migrations

from brakeweb.immutability import protecting


class Migration(migrations.Migration):
    dependencies = [("brakeweb", "0001_initial")]

    operations = [
        protecting(
            "brakeweb_auditevent",
        )
    ]
