"""Editions of the norms and their tables."""

from decimal import Decimal
from typing import Any, ClassVar

from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext_lazy
from django.utils.translation import gettext_lazy as _

from calculations.core.yard.steps import TITLES

from .base import SHOES, Cited, Named, ReferenceQuerySet, count, figure
from .stock import MODE_RULES, CarType


class Edition(Named):
    code = models.SlugField(_("code"), max_length=40, primary_key=True)
    copied_from = models.ForeignKey("self", models.PROTECT, verbose_name=_("copy of"), null=True, blank=True)
    in_force_from = models.DateField(_("in force from"), null=True, blank=True, unique=True)
    frozen = models.BooleanField(_("frozen, because a certificate used it"), default=False)

    class Meta:
        verbose_name = _("edition of the norms")
        verbose_name_plural = _("editions of the norms")
        ordering = ("code",)


def refuse_if_frozen(editions: Any) -> None:
    if Edition.objects.filter(pk__in=editions, frozen=True).exists():
        raise ValidationError(_("A certificate has used this edition, so it is frozen. Make a copy and edit that."))


class EditionRowQuerySet(ReferenceQuerySet):
    def before_change(self) -> None:
        super().before_change()
        refuse_if_frozen(self.values("edition"))


class EditionRow(Cited):
    edition = models.ForeignKey(Edition, models.CASCADE, verbose_name=_("edition"), related_name="+")

    objects: ClassVar[models.Manager[Any]] = EditionRowQuerySet.as_manager()

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return " · ".join([self.edition_id, *(str(part) for part in self.key if part not in (None, ""))])

    @property
    def key(self) -> tuple[Any, ...]:
        values = (self.serializable_value(name) for name in self.KEY)
        return tuple(f"{value.normalize():f}" if isinstance(value, Decimal) else value for value in values)

    def before_change(self) -> None:
        super().before_change()
        refuse_if_frozen([self.edition_id])

    def clean(self) -> None:
        if self.edition_id is None:
            return
        refuse_if_frozen([self.edition_id])
        same = {name: self.serializable_value(name) for name in ("edition", *self.KEY)}
        if type(self).objects.filter(**same).exclude(pk=self.pk).exists():
            raise ValidationError(_("This edition has such a row already."))


class Category(Named, EditionRow):
    KINDS = (("freight", _("freight")), ("mixed", _("freight and passenger")), ("passenger", _("passenger")))
    NEEDS = (("refrigerator", _("refrigerator")), ("ric", _("RIC coach")), ("disc", _("disc brakes")))

    code = models.SlugField(_("code"), max_length=40)
    kind = models.CharField(_("kind"), max_length=20, choices=KINDS)
    family = models.SlugField(_("family of alternatives"), max_length=20)
    norm_tf = figure(_("norm, tf per 100 t"), 300, low="1")
    speed_kmh = count(_("speed, km/h"), 400)
    block_speed_kmh = count(_("with three-aspect block, km/h"), 400, optional=True)
    steep_speed_kmh = count(_("on steep descents, km/h"), 400, optional=True)
    steepest_permille = figure(_("steep descents reach, ‰"), 40)
    lowest_tf = figure(_("lowest, tf per 100 t"), 300, low="1", optional=True)
    lowest_gentle_kmh = count(_("at lowest, gentle descent, km/h"), 400, optional=True)
    lowest_moderate_kmh = count(_("at lowest, moderate descent, km/h"), 400, optional=True)
    lowest_steep_kmh = count(_("at lowest, steep descent, km/h"), 400, optional=True)
    rate_gentle = figure(_("km/h lost a tf, gentle descent"), 20, optional=True)
    rate_moderate = figure(_("km/h lost a tf, moderate descent"), 20, optional=True)
    rate_steep = figure(_("km/h lost a tf, steep descent"), 20, optional=True)
    speed_step_kmh = count(_("speed rounds down to, km/h"), 50)
    ep_loss_kmh = count(_("lost if the electro-pneumatic brake fails, km/h"), 100, optional=True)
    min_axles = count(_("axles from"), 8000, optional=True)
    max_axles = count(_("axles to"), 8000, optional=True)
    max_mass_t = figure(_("mass to, t"), 200000, optional=True)
    empty_only = models.BooleanField(_("empty wagons only"), default=False)
    composite_allowance = models.BooleanField(_("composite allowance"), default=False)
    composite_only = models.BooleanField(_("coaches need composite shoes"), default=False)
    coach_speed_kmh = count(_("coach pressing column, km/h"), 400)
    needs = models.CharField(_("stock that it needs"), max_length=20, choices=NEEDS, blank=True)
    joined = models.BooleanField(_("joined train"), default=False)
    mark = models.CharField(_("mark on the form"), max_length=20, blank=True)

    class Meta:
        verbose_name = _("train category")
        verbose_name_plural = _("train categories")
        ordering = ("edition", "id")

    def clean(self) -> None:
        super().clean()
        if self.lowest_tf is not None and self.norm_tf is not None and self.lowest_tf >= self.norm_tf:
            raise ValidationError({"lowest_tf": _("The lowest pressing must be under the norm.")})
        if self.lowest_tf is not None and None in (self.rate_gentle, self.rate_moderate, self.rate_steep):
            raise ValidationError(_("A category that may run short needs all three rates of reduction."))


class WagonPressing(EditionRow):
    KEY = ("car_type", "shoes")

    car_type = models.ForeignKey(CarType, models.PROTECT, verbose_name=_("car type"), related_name="+")
    shoes = models.CharField(_("shoes"), max_length=20, choices=SHOES, blank=True, help_text=_("Blank means any."))
    loaded_tf = figure(_("loaded mode, tf"), 30, optional=True)
    medium_tf = figure(_("medium mode, tf"), 30, optional=True)
    empty_tf = figure(_("empty mode, tf"), 30, optional=True)

    class Meta:
        verbose_name = _("wagon pressing per axle")
        verbose_name_plural = _("wagon pressings per axle")
        ordering = ("edition", "id")


class CoachPressing(EditionRow):
    KEY = ("car_type", "shoes", "min_tare_t", "to_speed_kmh")

    car_type = models.ForeignKey(CarType, models.PROTECT, verbose_name=_("car type"), related_name="+")
    shoes = models.CharField(_("shoes"), max_length=20, choices=SHOES, blank=True, help_text=_("Blank means any."))
    min_tare_t = figure(_("tare from, t"), 200, optional=True)
    to_speed_kmh = count(_("speed to, km/h"), 400)
    pressing_tf = figure(_("pressing per axle, tf"), 30)

    class Meta:
        verbose_name = _("coach pressing per axle")
        verbose_name_plural = _("coach pressings per axle")
        ordering = ("edition", "id")


class ModeThreshold(EditionRow):
    KEY = ("rule", "shoes", "mode")
    MODES = (("medium", _("medium")), ("loaded", _("loaded")))

    rule = models.CharField(_("wagon"), max_length=20, choices=MODE_RULES)
    shoes = models.CharField(_("shoes"), max_length=20, choices=SHOES)
    mode = models.CharField(_("mode"), max_length=20, choices=MODES)
    payload_t = figure(_("payload per axle over, t"), 40, low="0")
    inclusive = models.BooleanField(_("or equal"), default=False)

    class Meta:
        verbose_name = _("mode threshold")
        verbose_name_plural = _("mode thresholds")
        ordering = ("edition", "id")


class CompositeAllowance(EditionRow):
    KEY = ("composite_percent",)

    composite_percent = figure(_("composite wagons from, %"), 100)
    norm_tf = figure(_("norm, tf per 100 t"), 300, low="1")

    class Meta:
        verbose_name = _("composite allowance")
        verbose_name_plural = _("composite allowances")
        ordering = ("edition", "composite_percent")


class Holding(EditionRow):
    KEY = ("grade_permille",)

    grade_permille = figure(_("descent to, ‰"), 40, low="0")
    shoes_heavy = figure(_("skid shoes per 100 t, heavy axles"), 20)
    shoes_light = figure(_("skid shoes per 100 t, light axles"), 20)
    hand_brake_axles = figure(_("hand-brake axles per 100 t"), 20, optional=True)

    class Meta:
        verbose_name = _("holding norm")
        verbose_name_plural = _("holding norms")
        ordering = ("edition", "grade_permille")


class Tightness(EditionRow):
    KEY = ("reservoir_l", "to_axles")

    reservoir_l = count(_("main reservoirs, l"), 20000)
    to_axles = count(_("axles to"), 8000)
    seconds = figure(_("least time, s"), 2000)

    class Meta:
        verbose_name = _("tightness norm")
        verbose_name_plural = _("tightness norms")
        ordering = ("edition", "reservoir_l", "to_axles")


class BrakeTestStep(EditionRow):
    """What a step asks for is in `calculations/core/yard/steps.py`. Its place, its person and its wait are here."""

    KEY = ("test", "position")
    TESTS = (
        ("freight_full", _("freight, full")),
        ("freight_alone", _("freight, full: the order for one inspector")),
        ("freight_plant", _("freight, after a yard plant")),
        ("freight_short", _("freight, short")),
        ("passenger_full", _("passenger, full")),
        ("passenger_plant", _("passenger, after a yard plant")),
        ("passenger_short", _("passenger, short")),
    )
    PEOPLE = (("head", _("head")), ("tail", _("tail")), ("both", _("both")), ("either", _("either")))
    STEPS = tuple((code, gettext_lazy(title.template)) for code, title in TITLES.items())

    test = models.CharField(_("test"), max_length=20, choices=TESTS)
    position = count(_("place in the order"), 100)
    step = models.CharField(_("step"), max_length=20, choices=STEPS)
    who = models.CharField(_("inspector"), max_length=10, choices=PEOPLE)
    after_step = models.CharField(_("only after"), max_length=20, choices=STEPS, blank=True)
    wait_s = count(_("and a wait of, s"), 3600, optional=True)

    class Meta:
        verbose_name = _("step of the brake test")
        verbose_name_plural = _("steps of the brake test")
        ordering = ("edition", "test", "position")


class FormRow(EditionRow):
    KEY = ("pressing_tf",)

    pressing_tf = figure(_("pressing per axle, tf"), 30)

    class Meta:
        verbose_name = _("printed row of the form")
        verbose_name_plural = _("printed rows of the form")
        ordering = ("edition", "pressing_tf")


class RatioLimit(EditionRow):
    KEY = ("bound", "stock", "shoes", "to_speed_kmh")
    BOUNDS = (("min", _("least")), ("max", _("greatest")))
    STOCK = (
        ("freight_loaded", _("loaded freight wagon")),
        ("freight_empty", _("empty freight wagon")),
        ("coach", _("coach")),
        ("coach_air", _("coach on air braking alone")),
    )

    bound = models.CharField(_("bound"), max_length=3, choices=BOUNDS)
    stock = models.CharField(_("wagon"), max_length=20, choices=STOCK)
    shoes = models.CharField(_("shoes"), max_length=20, choices=SHOES)
    to_speed_kmh = count(_("speed to, km/h"), 400, optional=True)
    ratio = figure("[δp]", 3, places=3)

    class Meta:
        verbose_name = _("limit of the pressing coefficient")
        verbose_name_plural = _("limits of the pressing coefficient")
        ordering = ("edition", "id")


class Adhesion(EditionRow):
    KEY = ("bogie", "speed_kmh", "axle_load_kn")
    BOGIES = (("freight", _("freight")), ("passenger", _("passenger")))

    bogie = models.CharField(_("bogies"), max_length=20, choices=BOGIES)
    speed_kmh = count(_("speed, km/h"), 400)
    axle_load_kn = count(_("axle load, kN"), 500)
    adhesion = figure("[ψ]", 1, places=3)

    class Meta:
        verbose_name = _("allowed adhesion")
        verbose_name_plural = _("allowed adhesion")
        ordering = ("edition", "bogie", "speed_kmh", "axle_load_kn")


class AllowedDistance(EditionRow):
    KEY = ("stock", "to_speed_kmh")
    STOCK = (("freight", _("freight")), ("refrigerator", _("refrigerator")), ("passenger", _("passenger")))

    stock = models.CharField(_("kind"), max_length=20, choices=STOCK)
    to_speed_kmh = count(_("speed to, km/h"), 400)
    gentle_m = count(_("on gentle descents, m"), 10000)
    moderate_m = count(_("on moderate descents, m"), 10000, optional=True)

    class Meta:
        verbose_name = _("allowed stopping distance")
        verbose_name_plural = _("allowed stopping distances")
        ordering = ("edition", "id")


class Figure(Named, EditionRow):
    """A single figure. A row whose code starts with ``rule_`` has no value, and only cites a rule."""

    SWITCHES = ("reduction_from_block_speed", "allowance_keeps_speed")

    code = models.SlugField(_("code"), max_length=60)
    value = figure(_("value"), 100000, low="0", places=3, optional=True)

    class Meta:
        verbose_name = _("single figure")
        verbose_name_plural = _("single figures")
        ordering = ("edition", "id")

    def clean(self) -> None:
        super().clean()
        if self.code in self.SWITCHES:
            if self.value not in (0, 1):
                raise ValidationError({"value": _("Enter 1 or 0.")})
        elif not self.value and not self.code.startswith("rule_"):
            raise ValidationError({"value": _("Enter a value above zero.")})
