from django.db import migrations

from brakeweb.immutability import protecting


class Migration(migrations.Migration):
    dependencies = [("certificates", "0001_initial")]

    operations = [
        protecting(
            "certificates_certificate",
            "certificates_entry",
            "certificates_print",
            "certificates_void",
            "certificates_certifiedwagon",
        )
    ]
