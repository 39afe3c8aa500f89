"""What a depot has answered about the layouts of its consist files."""

from collections.abc import Mapping

from django.db import models, transaction
from django.utils import timezone

from brakeweb.accounts.models import Depot

MOST_LAYOUTS = 200


class RememberedLayout(models.Model):
    """One depot's last answers for tables with the same captions. `key` is the captions' hash."""

    depot = models.ForeignKey(Depot, models.CASCADE, related_name="layouts", db_index=False)
    key = models.CharField(max_length=64)
    answers = models.JSONField()
    answered_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = (models.UniqueConstraint(fields=["depot", "key"], name="one_layout_a_depot"),)

    def __str__(self) -> str:
        return self.key

    @classmethod
    def look_up(cls, depot: Depot, key: str) -> dict[str, str]:
        return depot.layouts.filter(key=key).values_list("answers", flat=True).first() or {}

    @classmethod
    @transaction.atomic
    def keep(cls, depot: Depot, key: str, answers: Mapping[str, str]) -> None:
        """Replace the layout's answers. The layouts longest unused give way."""
        layout = cls(depot=depot, key=key, answers=dict(answers))
        changed = ["answers", "answered_at"]
        depot.layouts.bulk_create(
            [layout], update_conflicts=True, update_fields=changed, unique_fields=["depot", "key"]
        )
        oldest = list(depot.layouts.order_by("-answered_at").values_list("pk", flat=True)[MOST_LAYOUTS:])
        depot.layouts.filter(pk__in=oldest).delete()
