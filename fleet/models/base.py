"""What all reference data shares: names in two languages, citations, and a mark of the last change."""

import secrets
from decimal import Decimal
from typing import Any, ClassVar

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models, transaction
from django.dispatch import Signal
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from calculations.core.messages import Name

GRADES = {
    "A": _("Read in an instruction or a publication"),
    "B": _("Two unrelated secondary sources agree"),
    "C": _("One secondary source"),
    "D": _("Calculated in the design workbench"),
    "U": _("Unconfirmed: informs, and never decides"),
}
SHOES = {"cast_iron": _("cast iron"), "composite": _("composite")}

changed = Signal()


def figure(label: Any, high: int, *, low: str = "0.01", places: int = 2, optional: bool = False) -> Any:
    """A decimal column with the range that keeps the calculations meaningful."""
    limits = [MinValueValidator(Decimal(low)), MaxValueValidator(high)]
    return models.DecimalField(
        label, max_digits=6 + places, decimal_places=places, validators=limits, null=optional, blank=optional
    )


def count(label: Any, high: int, *, optional: bool = False) -> Any:
    limits = [MinValueValidator(1), MaxValueValidator(high)]
    return models.PositiveIntegerField(label, validators=limits, null=optional, blank=optional)


class Revision(models.Model):
    """One row whose token changes with any reference data, so that every process can tell its copy is stale."""

    token = models.CharField(max_length=32)

    def __str__(self) -> str:
        return self.token

    @classmethod
    def advance(cls) -> None:
        token = secrets.token_hex(16)
        if not cls.objects.filter(pk=1).update(token=token):
            cls.objects.update_or_create(pk=1, defaults={"token": token})
        changed.send(cls)
        transaction.on_commit(lambda: changed.send(cls))


class ShippedRow(models.Model):
    """A shipped row that has been loaded once, and so is never loaded over a user's edit or deletion."""

    key = models.CharField(max_length=200, primary_key=True)

    def __str__(self) -> str:
        return self.key


class ReferenceQuerySet(models.QuerySet[Any]):
    """Bulk writes advance the revision as single ones do."""

    def before_change(self) -> None:
        Revision.advance()

    def update(self, **values: Any) -> int:
        with transaction.atomic():
            self.before_change()
            return super().update(**values)

    def delete(self) -> tuple[int, dict[str, int]]:
        with transaction.atomic():
            self.before_change()
            return super().delete()

    def bulk_create(self, *args: Any, **kwargs: Any) -> list[Any]:
        with transaction.atomic():
            Revision.advance()
            return super().bulk_create(*args, **kwargs)


class Reference(models.Model):
    """`KEY` names the columns that identify a row to a reader."""

    KEY: ClassVar[tuple[str, ...]] = ("code",)

    objects: ClassVar[models.Manager[Any]] = ReferenceQuerySet.as_manager()

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        with transaction.atomic():
            self.before_change()
            super().save(*args, **kwargs)

    def delete(self, *args: Any, **kwargs: Any) -> tuple[int, dict[str, int]]:
        with transaction.atomic():
            self.before_change()
            return super().delete(*args, **kwargs)

    def before_change(self) -> None:
        """Advancing the revision also locks its row, so an edit and a first certificate cannot cross."""
        Revision.advance()


class Named(Reference):
    name_ru = models.CharField(_("name in Russian"), max_length=250)
    name_en = models.CharField(_("name in English"), max_length=250)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.name_en if get_language() == "en" else self.name_ru

    @property
    def name(self) -> Name:
        return Name(self.name_ru, self.name_en)


class Source(Named):
    code = models.SlugField(_("code"), max_length=40, primary_key=True)

    class Meta:
        verbose_name = _("source")
        verbose_name_plural = _("sources")
        ordering = ("code",)


class Cited(Reference):
    source = models.ForeignKey(Source, models.PROTECT, verbose_name=_("source"), related_name="+")
    grade = models.CharField(_("grade"), max_length=1, choices=GRADES)

    class Meta:
        abstract = True
