from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _

from .operations.environment import IN_CHECKOUT


class BrakewebConfig(AppConfig):
    name = "brakeweb"
    verbose_name = _("Depots and people")


if IN_CHECKOUT:
    from .operations.translations import compile_stale

    # Before any model is imported: the first translation made fixes the catalogue for the process.
    compile_stale()
