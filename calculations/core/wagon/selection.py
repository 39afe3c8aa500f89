"""Which kind of brake a wagon needs. Source: the practicum, lesson 1. Forces here are N/t."""

from typing import NamedTuple

import numpy as np

from ..adhesion import MARGIN, allowed_adhesion
from ..arrays import Values, positive, positive_root, require, where, within
from ..friction import MAX_SPEED_KMH
from ..messages import message as _
from ..norms import Norms
from ..resistance import Resistance, wagon_resistance

COMFORT_M_S2, LIMIT_M_S2 = 1.3, 2.0
ANTI_SKID_REACH = 1.3
BRAKES = {
    "shoe": _("a shoe brake"),
    "anti_skid": _("a shoe or disc brake with an anti-skid device"),
    "independent": _("add a brake that does not depend on adhesion"),
}
_N_PER_T_PER_M_S2 = 1080
_COACH = Resistance(12, 0.12, 0.002)
_INTERVALS = 120


class Selection(NamedTuple):
    resistance_n_per_t: Values
    needed_n_per_t: Values
    deceleration_m_s2: Values
    allowed_n_per_t: Values
    brake: Values


def mean_resistance(train: str, speed_kmh: Values, axle_load_kn: Values) -> Values:
    """The practicum's freight coefficients are lost, so freight wagons take those of the stopping distance."""
    if train == "passenger":
        return _COACH.mean_from(speed_kmh)
    return 10 * wagon_resistance(train, np.asarray(axle_load_kn) / 10, "jointed").mean_from(speed_kmh)


def needed_force(
    speed_kmh: Values,
    descent_permille: Values,
    distance_m: Values,
    resistance_n_per_t: Values,
    delay: tuple[Values, Values],
) -> Values:
    """The mean force b that solves S = 0.278 V (a + 10 k i / b) + 500 V² / (12 (b + w − 10 i))."""
    speed, descent = (
        within("speed_kmh", speed_kmh, 1, MAX_SPEED_KMH),
        within("descent_permille", descent_permille, 0, 60),
    )
    left = positive("distance_m", distance_m) - 0.278 * speed * delay[0]
    require(left > 0, "distance_m", _("The train runs farther than this before its brakes come on"))
    lag, rest = 2.78 * speed * delay[1] * descent, resistance_n_per_t - 10 * descent
    return positive_root(left, left * rest - lag - 500 * speed**2 / 12, -lag * rest)


def force_for_deceleration(deceleration_m_s2: Values, resistance_n_per_t: Values, descent_permille: Values) -> Values:
    """b = 1080 A − w + 10 i."""
    return _N_PER_T_PER_M_S2 * deceleration_m_s2 - resistance_n_per_t + 10 * descent_permille


def adhesion_force(norms: Norms, method: str, bogie: str, axle_load_kn: Values, speed_kmh: Values) -> Values:
    """The force that adhesion allows at a speed: 8500 ψ."""
    return 10_000 * MARGIN * allowed_adhesion(norms, method, bogie, axle_load_kn, speed_kmh).value


def brake_selection(
    norms: Norms,
    train: str,
    bogie: str,
    speed_kmh: Values,
    descent_permille: Values,
    distance_m: Values,
    axle_load_kn: Values,
    delay: tuple[Values, Values],
    adhesion: str = "table",
) -> Selection:
    """The mean force that the distance needs against the mean that adhesion allows. `brake` is a key of `BRAKES`."""
    speed, load = np.broadcast_arrays(np.asarray(speed_kmh, float), np.asarray(axle_load_kn, float))
    descent, resistance = np.asarray(descent_permille, float), mean_resistance(train, speed, load)
    needed = needed_force(speed, descent, distance_m, resistance, delay)
    shares = np.linspace(0, 1, _INTERVALS + 1)
    allowed = np.trapezoid(adhesion_force(norms, adhesion, bogie, load[..., None], speed[..., None] * shares), shares)
    brake = where(needed <= allowed, "shoe", where(needed <= ANTI_SKID_REACH * allowed, "anti_skid", "independent"))
    return Selection(resistance, needed, (needed + resistance - 10 * descent) / _N_PER_T_PER_M_S2, allowed, brake)
