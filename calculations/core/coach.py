"""The window of lever ratios for a coach with composite shoes. Source: Galai and Rudov.

The paper lists no constants. Those of the practicum's coach reproduce its figures: a 356 mm cylinder, 160 mm of stroke,
16 shoes and an efficiency of 0.9.
"""

from typing import NamedTuple

import numpy as np

from .adhesion import allowed_adhesion
from .arrays import Values, optional, require, where, within
from .errors import refusal
from .friction import actual_force, calculated_force, calculated_friction
from .messages import message as _
from .motion import GRAVITY
from .norms import Norms
from .wagon.pneumatics import adjuster_n, rod_force_kn
from .wagon.provision import COACH_PRESSURES_MPA, release_spring_n
from .wagon.stock import STOCK
from .wagon.verifying import coach_least_ratio

COACH = STOCK["coach"]
STANDARD_RATIO, STANDARD_FROM_TARE_T = 5.33, 53
TARE_GROUPS_T = (42, 48, 53, 58)
ROD_KN, SKID_ROD_KN = (float(rod_force_kn(p, 356, release_spring_n(160))) for p in COACH_PRESSURES_MPA)
# The adjuster's drive ratio is 8/n, so it takes the same force from the shoes at any ratio.
ADJUSTER_KN = float(adjuster_n(COACH.adjuster_mm, 8)) / 1000


def speed_bands(norms: Norms) -> list[int]:
    """The speeds, km/h, up to which the norms give a [δp]min."""
    rows = (row for row in norms.ratio_limits if (row.bound, row.stock, row.shoes) == ("min", "coach", "composite"))
    return sorted(row.to_speed_kmh for row in rows if row.to_speed_kmh)


def needed_ratio(norms: Norms, speed_kmh: float) -> float:
    """[δp]min at this speed."""
    if (ratio := coach_least_ratio(norms, "composite", speed_kmh)) is None:
        raise refusal("speed_kmh", "out_of_range", _("The norms give no [δp]min for a coach at this speed"))
    return ratio


def shoe_force_for(norms: Norms, pressing_ratio: Values, mass_t: Values) -> Values:
    """The actual force, kN a shoe, that gives a coach of this mass this δp."""
    return actual_force(
        norms.shoes["composite"], pressing_ratio * within("mass_t", mass_t, 20, 120) * GRAVITY / COACH.shoes
    )


def least_ratio(norms: Norms, gross_t: Values, speed_kmh: float) -> Values:
    """The lever ratio that just gives [δp]min at the gross mass."""
    force = shoe_force_for(norms, needed_ratio(norms, speed_kmh), gross_t)
    return (COACH.shoes * force / COACH.efficiency + ADJUSTER_KN) / ROD_KN


def no_skid_ratio(norms: Norms, tare_t: Values, speed_kmh: float, adhesion: str = "formula") -> Values:
    """The greatest δp = ψ/φp of the empty coach, at the check speeds that it reaches and at its own."""
    load, ratio = np.asarray(tare_t) * GRAVITY / COACH.axles, np.inf
    for speed in {min(check, speed_kmh) for check in COACH.skid_speeds_kmh}:
        psi = allowed_adhesion(norms, adhesion, COACH.bogie, load, speed).value
        ratio = np.minimum(ratio, psi / calculated_friction(norms.shoes["composite"], speed))
    return ratio


def largest_ratio(norms: Norms, tare_t: Values, speed_kmh: float, adhesion: str = "formula") -> Values:
    """The lever ratio at which the empty coach is about to skid."""
    force = shoe_force_for(norms, no_skid_ratio(norms, tare_t, speed_kmh, adhesion), tare_t)
    return COACH.shoes * force / (COACH.efficiency * SKID_ROD_KN)


class Window(NamedTuple):
    least: Values
    largest: Values
    exists: Values


def coach_lever_ratio(
    norms: Norms, tare_t: Values, gross_t: Values, speed_kmh: float, adhesion: str = "formula"
) -> Window:
    """The lever ratios that brake enough when full and do not skid when empty."""
    require(np.asarray(gross_t) >= tare_t, "gross_t", _("The gross mass cannot be under the tare"))
    least, largest = least_ratio(norms, gross_t, speed_kmh), largest_ratio(norms, tare_t, speed_kmh, adhesion)
    return Window(least, largest, least <= largest)


def greatest_gross(norms: Norms, lever_ratio: Values, speed_kmh: float) -> Values:
    """The gross mass, t, up to which this ratio gives [δp]min."""
    force = (within("lever_ratio", lever_ratio, 1, 30) * ROD_KN - ADJUSTER_KN) * COACH.efficiency / COACH.shoes
    return COACH.shoes * calculated_force(norms.shoes["composite"], force) / (needed_ratio(norms, speed_kmh) * GRAVITY)


def greatest_speed(
    norms: Norms, lever_ratio: Values, tare_t: Values, gross_t: Values, adhesion: str = "formula"
) -> Values:
    """The top of the highest band of speeds whose window holds this ratio; none if no window does."""
    speed: Values = np.inf
    for band in speed_bands(norms):
        least, largest, _exists = coach_lever_ratio(norms, tare_t, gross_t, band, adhesion)
        speed = where((least <= lever_ratio) & (lever_ratio <= largest), band, speed)
    return optional(speed)
