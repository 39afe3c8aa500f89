from typing import Any

from django.apps import AppConfig
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.db.models.signals import post_migrate
from django.utils.translation import gettext_lazy as _


def load_shipped(**kwargs: Any) -> None:
    """Runs after `migrate`, unless that stopped short of the schema that the models describe."""
    from . import shipped

    executor = MigrationExecutor(connection)
    if not executor.migration_plan(executor.loader.graph.leaf_nodes("fleet")):
        shipped.load()


class FleetConfig(AppConfig):
    name = "fleet"
    verbose_name = _("Reference data")

    def ready(self) -> None:
        post_migrate.connect(load_shipped, sender=self)
