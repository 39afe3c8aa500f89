"""Rolling stock and brake shoes. These belong to no edition."""

from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext_lazy as _

from calculations.core.norms import series_key

from .base import GRADES, SHOES, Cited, Named, Reference, count, figure

MODE_RULES = {"freight": _("freight"), "refrigerator": _("refrigerator")}


class CarType(Named):
    code = models.SlugField(_("code"), max_length=40, primary_key=True)
    is_coach = models.BooleanField(_("coach"), default=False)
    mode_rule = models.CharField(_("mode thresholds"), max_length=20, choices=MODE_RULES, blank=True)
    all_metal = models.BooleanField(_("all-metal coach"), default=False)
    disc_brakes = models.BooleanField(_("disc brakes"), default=False)
    ric = models.BooleanField(_("RIC coach"), default=False)
    hopper_doser = models.BooleanField(_("hopper-doser"), default=False)
    mark = models.CharField(_("mark on the form"), max_length=20, blank=True)

    class Meta:
        verbose_name = _("car type")
        verbose_name_plural = _("car types")
        ordering = ("is_coach", "code")


class CalculatedPressing(Reference):
    """The pressing of a car type that was designed in the workbench. It holds in every edition."""

    KEY = ("car_type",)

    car_type = models.OneToOneField(CarType, models.CASCADE, verbose_name=_("car type"), related_name="+")
    shoes = models.CharField(_("shoes"), max_length=20, choices=SHOES)
    empty_tf = figure(_("empty mode, tf"), 30)
    medium_tf = figure(_("medium mode, tf"), 30, optional=True)
    loaded_tf = figure(_("loaded mode, tf"), 30, optional=True)
    to_speed_kmh = count(_("speed to, km/h"), 400)
    design = models.TextField(_("the design's inputs, as a link's query"))

    class Meta:
        verbose_name = _("calculated pressing")
        verbose_name_plural = _("calculated pressings")
        ordering = ("car_type",)

    def __str__(self) -> str:
        return self.car_type_id


class ShoeType(Named, Cited):
    """Friction is a (bK + c)/(dK + c) × (V + e)/(fV + e), or a + gK + hV + jV0 where g, h and j are given."""

    code = models.SlugField(_("code"), max_length=40, primary_key=True)
    friction_scale = figure(_("friction factor a"), 2, places=6)
    force_gain = figure(_("force term b"), 100, places=6, optional=True)
    force_loss = figure(_("force term d"), 100, places=6, optional=True)
    force_base = figure(_("force term c"), 1000, places=6, optional=True)
    speed_base = figure(_("speed term e"), 1000, places=6, optional=True)
    speed_loss = figure(_("speed term f"), 100, low="1", places=6, optional=True)
    per_kn = figure(_("linear term g, per kN"), 1, low="-1", places=6, optional=True)
    per_kmh = figure(_("linear term h, per km/h"), 1, low="-1", places=6, optional=True)
    per_initial_kmh = figure(_("linear term j, per km/h of initial speed"), 1, low="-1", places=6, optional=True)
    calculated_friction = figure(_("calculated friction at rest"), 1, places=6, optional=True)
    calculated_force_scale = figure(_("calculated force factor"), 10, places=6, optional=True)
    area_cm2 = figure(_("area, cm²"), 5000, low="1")
    pressure_mpa = figure(_("allowed pressure, MPa"), 10)
    fast_pressure_mpa = figure(_("allowed pressure at high speed, MPa"), 10, optional=True)
    fast_over_kmh = count(_("high speed is over, km/h"), 400, optional=True)
    fits_to_kmh = count(_("fits tests to, km/h"), 400, optional=True)
    initial_over_kmh = count(_("initial speed over, km/h"), 400, optional=True)

    class Meta:
        verbose_name = _("shoe type")
        verbose_name_plural = _("shoe types")
        ordering = ("code",)

    def clean(self) -> None:
        rational = (self.force_gain, self.force_loss, self.force_base, self.speed_base, self.speed_loss)
        linear = (self.per_kn, self.per_kmh, self.per_initial_kmh)
        given = [sum(term is not None for term in terms) for terms in (rational, linear)]
        if given not in ([len(rational), 0], [0, len(linear)]):
            raise ValidationError(_("Give either all of the terms b to f, or all of the linear terms."))


class Locomotive(Cited):
    KEY = ("series",)

    series = models.CharField(_("series"), max_length=40, unique=True)
    mass_t = figure(_("mass, t"), 1000, low="10")
    axles = count(_("axles"), 48)
    loaded_tf = figure(_("loaded or passenger mode, tf"), 30)
    empty_tf = figure(_("empty mode, tf"), 30, optional=True)
    high_speed_tf = figure(_("high-speed mode, tf"), 30, optional=True)
    reservoir_l = count(_("main reservoirs, l"), 20000, optional=True)
    passenger = models.BooleanField(_("passenger locomotive"), default=False)
    mass_grade = models.CharField(_("grade of mass and reservoirs"), max_length=1, choices=GRADES)

    class Meta:
        verbose_name = _("locomotive series")
        verbose_name_plural = _("locomotives")
        ordering = ("series",)

    def __str__(self) -> str:
        return self.series

    def clean(self) -> None:
        others = Locomotive.objects.exclude(pk=self.pk).values_list("series", flat=True)
        if series_key(self.series) in map(series_key, others):
            raise ValidationError({"series": _("This series is listed already, perhaps in other letters.")})
