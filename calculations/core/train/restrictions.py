"""What lowers a train's speed whatever its pressing."""

from ..messages import message as _
from ..messages import spans
from ..norms import CarType, Category, Norms
from .model import WARNING, Finding, Step, Train


def restricted_speed(
    speed: int | None, train: Train, category: Category, norms: Norms, steps: list[Step], findings: list[Finding]
) -> int | None:
    if train.ep_brake_failed and category.ep_loss_kmh:
        speed = speed and speed - category.ep_loss_kmh
        text = _("The electro-pneumatic brake has failed: {loss} km/h less.", loss=category.ep_loss_kmh)
        figures = {"loss_kmh": category.ep_loss_kmh, "speed_kmh": speed}
        steps.append(Step("ep_brake_failed", text, figures, norms.bases["rule_ep_failure"]))
        findings.append(Finding("ep_brake_failed", WARNING, text))
    most = int(norms["cast_iron_coach_max_kmh"])
    if category.speed_kmh > most and (finding := _cast_iron_coaches(train, category, most, norms)):
        speed = speed and min(speed, most)
        basis = norms.bases["cast_iron_coach_max_kmh"]
        steps.append(Step("cast_iron_coaches", finding.message, {"speed_kmh": speed}, basis))
        findings.append(finding)
    return speed


def _slow_on_cast_iron(car: CarType, category: Category) -> bool:
    """Discs have no shoes, and the RIC categories are made for that brake's cast iron."""
    return not car.disc_brakes and (category.composite_only or (car.is_coach and not car.ric))


def _cast_iron_coaches(train: Train, category: Category, most_kmh: int, norms: Norms) -> Finding | None:
    positions = tuple(
        position
        for position, wagon in enumerate(train.wagons, 1)
        if wagon.shoes == "cast_iron" and _slow_on_cast_iron(norms.car_types[wagon.type], category)
    )
    if positions:
        text = _(
            "{positions:Wagon # has/Wagons # have} cast-iron shoes: at most {speed} km/h.",
            positions=spans(positions),
            speed=most_kmh,
        )
    elif category.composite_only and train.composite_stated and train.composite_percent < 100:
        text = _("Some coaches have cast-iron shoes: at most {speed} km/h.", speed=most_kmh)
    else:
        return None
    return Finding("cast_iron_too_fast", WARNING, text, positions)
