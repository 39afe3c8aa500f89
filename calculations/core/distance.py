"""Stopping distance, and the problems inverse to it. Sources: the practicum, 1.1 and 4.1; Vodyannikov et al.

A result that does not exist is None, or masked in an array.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from .arrays import Values, filled, last_that_holds, optional, positive, require, where, within
from .errors import refusal
from .friction import MAX_SPEED_KMH, FrictionLaw, calculated_law
from .messages import message as _
from .motion import Forces, braking_curve, braking_path, hand_path, path_over_profile
from .norms import Norms, Shoe
from .resistance import Resistance, wagon_resistance

TRAINS = {"freight": _("freight"), "passenger": _("passenger")}
CONTROLS = {"air": _("air"), "ep": _("electro-pneumatic")}
APPLICATIONS = {"emergency": _("emergency"), "full_service": _("full service"), "train_stop": _("by the train stop")}
LEAST_RATIO, MOST_RATIO = 0.001, 3.0
SERVICE_SHARE = 0.8
_TRAIN_STOP_S = 14
_PASSENGER_DELAY = {"air": (4.0, 5.0), "ep": (2.0, 3.0)}
# Freight trains to 200 axles, to 300, and longer. Unconfirmed.
_FREIGHT_AXLES, _FREIGHT_DELAY_S, _FREIGHT_DELAY_SLOPE = (200, 300), (7.0, 10.0, 12.0), (10.0, 15.0, 18.0)


def preparation_terms(train: str, axles: Values = None, control: str = "air") -> tuple[Values, Values]:
    """The a and k of the preparation time t = a + k i / b(V0), in seconds."""
    if train == "passenger":
        return _PASSENGER_DELAY[control]
    require(
        control == "air",
        "control",
        _("The sources give no preparation time for a freight train on the electro-pneumatic brake"),
    )
    if axles is None:
        raise refusal("axles", "required", _("A freight train's preparation time depends on its axles; enter them"))
    count = within("axles", axles, 1, 10_000)
    band = sum(count > most for most in _FREIGHT_AXLES)
    if type(band) is int:
        return _FREIGHT_DELAY_S[band], _FREIGHT_DELAY_SLOPE[band]
    return np.take(_FREIGHT_DELAY_S, band), np.take(_FREIGHT_DELAY_SLOPE, band)


@dataclass(frozen=True)
class Braking:
    """A train's brakes and its line. `friction` is per unit of braking ratio ϑ, so b = 1000 ϑ × friction."""

    friction: FrictionLaw
    resistance: Resistance
    descent_permille: Values
    delay: tuple[Values, Values]
    by_hand: bool = False

    def forces(self, braking_ratio: Values) -> Forces:
        return Forces(self.friction.times(1000 * braking_ratio), self.resistance, self.descent_permille)

    def preparation_s(self, speed_kmh: Values, braking_ratio: Values) -> Values:
        level, slope = self.delay
        return np.maximum(
            level + slope * self.descent_permille / (1000 * braking_ratio * self.friction.at(speed_kmh)), 0
        )

    def distance_m(self, speed_kmh: Values, braking_ratio: Values) -> Values:
        """Infinite where the train does not stop."""
        path = (hand_path if self.by_hand else braking_path)(self.forces(braking_ratio), speed_kmh)
        return speed_kmh * self.preparation_s(speed_kmh, braking_ratio) / 3.6 + path


def train_braking(
    shoe: Shoe,
    train: str,
    descent_permille: Values,
    axle_load_t: Values,
    axles: Values = None,
    *,
    control: str = "air",
    application: str = "emergency",
    track: str = "jointed",
) -> Braking:
    """A shoe-braked train, in emergency air braking on jointed track unless told otherwise."""
    level, slope = preparation_terms(train, axles, control)
    friction = calculated_law(shoe)
    return Braking(
        friction.times(SERVICE_SHARE) if application == "full_service" else friction,
        wagon_resistance(train, axle_load_t, track),
        within("descent_permille", descent_permille, -60, 60),
        (level + _TRAIN_STOP_S if application == "train_stop" else level, slope),
    )


class Stop(NamedTuple):
    stops: Values
    distance_m: Values
    preparation_s: Values
    preparation_m: Values


def _checked(speed_kmh: Values, braking_ratio: Values) -> tuple[Values, Values]:
    speed = within("speed_kmh", speed_kmh, 0, MAX_SPEED_KMH)
    return speed, within("braking_ratio", braking_ratio, LEAST_RATIO, MOST_RATIO)


def stopping_distance(braking: Braking, speed_kmh: Values, braking_ratio: Values) -> Stop:
    """The distance run while the brakes come on, plus the braking path. ϑ is calculated pressing over weight."""
    speed, ratio = _checked(speed_kmh, braking_ratio)
    distance, time = braking.distance_m(speed, ratio), braking.preparation_s(speed, ratio)
    return Stop(np.isfinite(distance), optional(distance), time, speed * time / 3.6)


Curve = list[tuple[float, float]]


def stopping_curve(braking: Braking, speed_kmh: float, braking_ratio: float) -> tuple[Stop, Curve]:
    """One train's stop, with (metres, km/h) along it. The curve is empty if it does not stop."""
    speed, ratio = _checked(speed_kmh, braking_ratio)
    time = float(braking.preparation_s(speed, ratio))
    lead = speed_kmh * time / 3.6
    curve = braking_curve(braking.forces(ratio), lead, speed_kmh)
    return Stop(bool(curve), curve[-1][0] if curve else None, time, lead), curve and [(0.0, speed_kmh), *curve]


def stopping_over_profile(
    braking: Braking, speed_kmh: float, braking_ratio: float, profile: Sequence[tuple[float, float]]
) -> tuple[Stop, Curve]:
    """A stop over (length in metres, descent) sections, beyond which the line has the braking's own descent.

    The train is a point. Its preparation time is that of the steepest descent met before the brakes are on.
    """
    speed, ratio = _checked(speed_kmh, braking_ratio)
    within("profile", [descent for _length, descent in profile], -60, 60)
    starts = [0.0, *np.cumsum(positive("profile", [length for length, _descent in profile])).tolist()]
    time = 0.0
    for start, descent in zip(
        starts, [*(descent for _length, descent in profile), braking.descent_permille], strict=True
    ):
        if start <= speed_kmh * time / 3.6:
            time = max(time, float(replace(braking, descent_permille=descent).preparation_s(speed, ratio)))
    lead, forces = speed_kmh * time / 3.6, braking.forces(ratio)
    points, left_kmh = path_over_profile(forces, speed_kmh, lead, profile)
    beyond = braking_curve(forces, max(lead, starts[-1]), left_kmh) if 0 < left_kmh < np.inf else []
    curve = [(0.0, speed_kmh), *points, *beyond] if beyond or not left_kmh else []
    return Stop(bool(curve), curve[-1][0] if curve else None, time, lead), curve


def allowed_speed(braking: Braking, distance_m: Values, braking_ratio: Values) -> Values:
    """The highest speed, km/h, from which the train stops within the distance; none if it cannot even stand."""
    distance, (_speed, ratio) = positive("distance_m", distance_m), _checked(0, braking_ratio)
    speed = last_that_holds(lambda v: braking.distance_m(v, ratio) <= distance, 0.0, float(MAX_SPEED_KMH))
    return optional(speed, speed > 0)


def required_ratio(braking: Braking, distance_m: Values, speed_kmh: Values) -> Values:
    """The least braking ratio that stops the train within the distance; none if no brake could."""
    distance, (speed, _ratio) = positive("distance_m", distance_m), _checked(speed_kmh, MOST_RATIO)
    ratio = last_that_holds(lambda r: braking.distance_m(speed, r) <= distance, MOST_RATIO, LEAST_RATIO)
    return optional(ratio, braking.distance_m(speed, ratio) <= distance)


def nomogram(braking: Braking, speeds_kmh: Values, braking_ratios: Values) -> Values:
    """Distances, with a row for each speed and a column for each ratio."""
    return stopping_distance(braking, np.reshape(speeds_kmh, (-1, 1)), np.reshape(braking_ratios, (1, -1))).distance_m


def shoe_equivalence(braking: Braking, cast_iron: Shoe, speed_kmh: Values, braking_ratio: Values) -> Values:
    """The ratio with which cast-iron shoes stop this train as soon. The practicum takes 90 km/h and 6 ‰."""
    distance = braking.distance_m(*_checked(speed_kmh, braking_ratio))
    stops = np.isfinite(distance)
    ratio = required_ratio(replace(braking, friction=calculated_law(cast_iron)), where(stops, distance, 1), speed_kmh)
    return optional(filled(ratio, np.inf), stops)


def composite_share(
    wanted_ratio: Values, cast_iron_ratio: Values, composite_kn: Values, cast_iron_kn: Values
) -> Values:
    """The share of axles that need composite shoes to lift a train's ratio. Over 1, no share is enough.

    The forces are pressings per axle in cast-iron terms. Source: the practicum, formula 4.22.

    >>> round(float(composite_share(3.3, 3.1, 79, 70)), 2)
    0.5
    """
    gain = positive("composite_kn", composite_kn) / positive("cast_iron_kn", cast_iron_kn) - 1
    require(gain > 0, "composite_kn", _("Composite shoes must press more than cast-iron ones"))
    return (
        np.maximum(positive("wanted_ratio", wanted_ratio) / positive("cast_iron_ratio", cast_iron_ratio) - 1, 0) / gain
    )


def allowed_distance(norms: Norms, stock: str, speed_kmh: float, descent_permille: float) -> tuple[int, str] | None:
    """Metres and their grade, for `freight`, `refrigerator` or `passenger` stock; none past the table."""
    row = next((row for row in norms.allowed_distances if row.stock == stock and speed_kmh <= row.to_speed_kmh), None)
    if row is None or descent_permille > norms["moderate_descent_permille"]:
        return None
    metres = row.gentle_m if descent_permille <= norms["gentle_descent_permille"] else row.moderate_m
    return None if metres is None else (metres, row.basis.grade)
