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


def _misfit(category: Category, mass_t: Decimal, axles: int, wagons: Sequence[Wagon]) -> Message | None:
    if category.empty_only:
        if loaded := [position for position, wagon in enumerate(wagons, 1) if wagon.load_t]:
            return _("it is for empty wagons, and wagons {positions} are loaded", positions=spans(loaded))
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


def category_faults(
    category: Category, mass_t: Decimal, axles: int, wagons: Sequence[Wagon], norms: Norms
) -> list[FieldError]:
    reason = _misfit(category, mass_t, axles, wagons)
    if reason is None:
        return []
    fitting = [
        other
        for other in norms.categories.values()
        if other.family == category.family and _misfit(other, mass_t, axles, wagons) is None
    ]
    if category.empty_only:
        fitting = [other for other in fitting if other.empty_only] or fitting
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
