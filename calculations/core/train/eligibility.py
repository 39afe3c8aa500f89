"""Whether a train belongs to the category and the method that it was entered under."""

from collections.abc import Sequence
from decimal import Decimal

from ..errors import FieldError
from ..messages import Message, spans
from ..messages import message as _
from ..norms import Category, Norms, series_key
from .model import Train, Wagon
from .plausibility import MOST_EMPTY_AXLE_T
from .request import TRAIN
from .rounding import floor_hundredths

_NEEDED = {"refrigerator": _("refrigerators"), "ric": _("RIC coaches"), "disc": _("disc-braked coaches")}


def _wrong_stock(category: Category, wagons: Sequence[Wagon], norms: Norms) -> Message | None:
    cars = [norms.car_types[code] for code in {wagon.type for wagon in wagons}]
    if category.needs and not any(car.is_kind(category.needs) for car in cars):
        return _("it is for {stock}, and the list has none", stock=_NEEDED[category.needs])
    if category.needs == "disc" and not all(car.disc_brakes for car in cars):
        shod = [at for at, wagon in enumerate(wagons, 1) if not norms.car_types[wagon.type].disc_brakes]
        return _("it is for disc brakes, and {positions:wagon # has/wagons # have} shoes", positions=spans(shod))
    if category.kind == "passenger" and all(car.mode_rule for car in cars):
        return _("it is for coaches, and the list has none")
    return None


def misfit(category: Category, mass_t: Decimal, axles: int, wagons: Sequence[Wagon], norms: Norms) -> Message | None:
    """Why the train does not belong to the category."""
    if wagons and (category.needs or category.kind == "passenger") and (wrong := _wrong_stock(category, wagons, norms)):
        return wrong
    if category.empty_only:
        if loaded := [position for position, wagon in enumerate(wagons, 1) if wagon.load_t]:
            return _("it is for empty wagons, and {positions:wagon # is/wagons # are} loaded", positions=spans(loaded))
        if mass_t > MOST_EMPTY_AXLE_T * axles:
            load = floor_hundredths(mass_t, axles)
            return _("it is for empty wagons, and this train has {load} t an axle", load=load)
    if category.max_axles is not None and axles > category.max_axles:
        return _("it is for at most {limit} axles, and this train has {axles}", limit=category.max_axles, axles=axles)
    if category.min_axles is not None and axles < category.min_axles:
        return _("it is for at least {limit} axles, and this train has {axles}", limit=category.min_axles, axles=axles)
    if category.max_mass_t is not None and mass_t > category.max_mass_t:
        return _("it is for at most {limit} t, and this train weighs {mass} t", limit=category.max_mass_t, mass=mass_t)
    return None


def fitting_categories(
    category: Category, mass_t: Decimal, axles: int, wagons: Sequence[Wagon], norms: Norms
) -> list[Category]:
    """What to offer in its place: categories of its own family, or for the wrong stock ordinary freight ones."""
    fitting = [other for other in norms.categories.values() if misfit(other, mass_t, axles, wagons, norms) is None]
    family = [other for other in fitting if other.family == category.family]
    if not family and wagons and _wrong_stock(category, wagons, norms):
        family = [other for other in fitting if other.family == "freight" and not other.joined]
    return [other for other in family if other.empty_only] or family


def category_faults(
    category: Category, mass_t: Decimal, axles: int, wagons: Sequence[Wagon], norms: Norms
) -> list[FieldError]:
    reason = misfit(category, mass_t, axles, wagons, norms)
    if reason is None:
        return []
    fitting = fitting_categories(category, mass_t, axles, wagons, norms)
    if fitting:
        names = [_("“{name}” ({code})", name=other.name, code=other.code) for other in fitting]
        text = _("{reason}. What fits: {names}", reason=reason, names=names)
    else:
        text = _("{reason}. No category of this edition fits", reason=reason)
    return [TRAIN.error("category", "wrong_category", text)]


def uncounted_faults(train: Train, norms: Norms) -> list[FieldError]:
    """The conditions on which a passenger train may be taken without counting."""
    category = norms.categories[train.category]
    reasons = []
    if category.kind != "passenger" or category.speed_kmh > norms["uncounted_max_speed_kmh"]:
        reasons.append(_("only for passenger trains to {speed} km/h", speed=norms["uncounted_max_speed_kmh"]))
    if any(not wagon.brake_on or wagon.through_pipe for wagon in train.wagons) or (
        train.groups and sum(group.axles for group in train.groups) != train.axles
    ):
        reasons.append(_("every brake must work"))
    if any(not norms.car_types[wagon.type].all_metal for wagon in train.wagons):
        reasons.append(_("every coach must be all-metal"))
    hauled = train.locomotives and all(
        unit.series and norms.series[series_key(unit.series)].passenger for unit in train.locomotives
    )
    if not (hauled or train.multiple_unit):
        reasons.append(_("only for a multiple unit, or behind a listed passenger locomotive"))
    return [TRAIN.error("without_counting", "not_applicable", reason) for reason in reasons]
