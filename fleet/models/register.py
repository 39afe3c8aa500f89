"""The wagon register: what lasts about a wagon, by its number."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

from django.core.validators import RegexValidator
from django.db import models, transaction
from django.utils.translation import gettext_lazy as _

from calculations.portable.exported import export_register

from .base import SHOES, Reference, count, figure
from .stock import CarType

_BATCH = 500


class RegisteredWagon(Reference):
    """Every column but the number may be unknown. A change advances the revision, since phones keep a copy."""

    KEY = ("number",)
    FIELDS = ("type", "axles", "tare_t", "shoes", "load_sensing", "hand_brake", "pressing_tf")

    number = models.CharField(
        _("Wagon number"), max_length=8, primary_key=True, validators=[RegexValidator(r"\A[0-9]{8}\Z")]
    )
    type = models.ForeignKey(CarType, models.PROTECT, verbose_name=_("car type"), null=True, blank=True)
    axles = count(_("axles"), 32, optional=True)
    tare_t = figure(_("Tare, t"), 400, low="5", places=3, optional=True)
    shoes = models.CharField(_("shoes"), max_length=20, choices=SHOES, blank=True)
    load_sensing = models.BooleanField(_("Load-sensing valve"), null=True, blank=True)
    hand_brake = models.BooleanField(_("Hand brake"), null=True, blank=True)
    pressing_tf = figure(_("stencilled pressing when loaded, tf an axle"), 30, low="0.1", optional=True)

    class Meta:
        verbose_name = _("registered wagon")
        verbose_name_plural = _("wagon register")
        ordering = ("number",)

    def __str__(self) -> str:
        return self.number

    @classmethod
    def look_up(cls, numbers: Collection[str]) -> dict[str, dict[str, Any]]:
        """What is known of each of these wagons, in the fields of a check."""
        rows = cls.objects.filter(number__in=numbers).values("number", *cls.FIELDS)
        return {row["number"]: {n: row[n] for n in cls.FIELDS if row[n] not in (None, "")} for row in rows}

    @classmethod
    def exported(cls) -> str:
        """The whole register as JSON, for `calculations.portable.exported.import_register`."""
        return export_register(cls.look_up(cls.objects.values_list("number", flat=True)))

    @classmethod
    @transaction.atomic
    def load(cls, wagons: Sequence[Mapping[str, Any]]) -> int:
        """Add or update wagons, and return how many were new. What a row leaves out stays as it was."""
        new = 0
        for start in range(0, len(wagons), _BATCH):
            batch = wagons[start : start + _BATCH]
            known = cls.look_up([wagon["number"] for wagon in batch])
            new += len(batch) - len(known)
            rows: list[Any] = []
            for wagon in batch:
                values = known.get(wagon["number"], {}) | {name: wagon[name] for name in cls.FIELDS if name in wagon}
                rows.append(cls(number=wagon["number"], type_id=values.pop("type", None), **values))
            cls.objects.bulk_create(rows, update_conflicts=True, update_fields=cls.FIELDS, unique_fields=["number"])
        return new
