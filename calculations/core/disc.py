"""Disc brakes of high-speed coaches. Source: Vodyannikov, Safronov and Grechko.

Specific force is braking force over weight, kN/kN. The source has no model of heat, only the limit below, and none of
the magnetic track brake, whose force is taken as constant.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .arrays import Values, filled, positive, require, within
from .distance import Braking, preparation_terms, required_ratio
from .friction import FrictionLaw
from .messages import message as _
from .resistance import wagon_resistance

GRADES_PERMILLE = (0, 6, 10)
MAX_SPEED_KMH = 250
# What keeps a cast-iron disc under 350 °C, as found for a coach of this axle load at 200 and 250 km/h.
HEAT_LIMIT_PER_TWO_DISCS, HEAT_LIMIT_AXLE_T = 0.0825, 16.5
FEWEST_DISCS, MOST_DISCS = 2, 4


def disc_braking(descent_permille: Values, axle_load_t: Values, control: str = "air") -> Braking:
    """Friction is constant, so the braking ratio is the specific force. By the hand method, on welded track."""
    resistance, descent = (
        wagon_resistance("passenger", axle_load_t, "welded"),
        within("descent_permille", descent_permille, -60, 60),
    )
    return Braking(FrictionLaw(1.0), resistance, descent, preparation_terms("passenger", control=control), by_hand=True)


def force_for_distance(speed_kmh: Values, descent_permille: Values, distance_m: Values, axle_load_t: Values) -> Values:
    """The specific force that stops within the distance on air, which must be enough if the electric control fails."""
    speed = within("speed_kmh", speed_kmh, 1, MAX_SPEED_KMH)
    force = filled(required_ratio(disc_braking(descent_permille, axle_load_t), distance_m, speed), np.inf)
    require(np.isfinite(force), "speed_kmh", _("No brake stops the train within this distance."))
    return force


def discs_for(specific_force: Values) -> Values:
    """Discs an axle that keep within the heat limit."""
    return np.maximum(np.ceil(2 * np.asarray(specific_force) / HEAT_LIMIT_PER_TWO_DISCS - 1e-9), FEWEST_DISCS)


class DiscBrake(NamedTuple):
    force_on_6: Values
    force_on_10: Values
    specific_force: Values
    discs_alone: Values
    disc_force: Values
    discs: Values
    track_brake_share: Values


def disc_brake(
    speed_kmh: Values,
    distance_on_6_m: Values,
    distance_on_10_m: Values,
    axle_load_t: Values,
    disc_speed_kmh: Values = 200,
) -> DiscBrake:
    """The force needed, and its split. Discs are sized for `disc_speed_kmh` at most; a track brake gives the rest."""

    def needed(speed: Values) -> list[Values]:
        return [force_for_distance(speed, i, s, axle_load_t) for i, s in ((6, distance_on_6_m), (10, distance_on_10_m))]

    on_6, on_10 = needed(speed_kmh)
    force = np.maximum(on_6, on_10)
    on_discs = np.minimum(
        np.maximum(*needed(np.minimum(speed_kmh, disc_speed_kmh))), MOST_DISCS / 2 * HEAT_LIMIT_PER_TWO_DISCS
    )
    return DiscBrake(on_6, on_10, force, discs_for(force), on_discs, discs_for(on_discs), 1 - on_discs / force)


@dataclass(frozen=True)
class Calipers:
    """A coach's calipers. `pads` counts the whole coach's."""

    pads: Values
    pads_per_disc: Values
    lever_ratio: Values
    efficiency: Values
    pad_friction: Values
    wheel_radius_mm: Values
    friction_radius_mm: Values
    spring_n: Values
    pressure_kpa: Values

    def pressing_per_rod_force(self) -> Values:
        """The whole coach's pad force, brought to the wheels' treads, for each unit of force on one piston rod."""
        inside = _("The friction radius must be under the wheel's")
        require(np.asarray(self.friction_radius_mm) < self.wheel_radius_mm, "friction_radius_mm", inside)
        calipers = positive("pads", self.pads) / positive("pads_per_disc", self.pads_per_disc)
        leverage = positive("lever_ratio", self.lever_ratio) * within("efficiency", self.efficiency, 0.01, 1)
        return calipers * leverage * positive("friction_radius_mm", self.friction_radius_mm) / self.wheel_radius_mm


def disc_cylinder(calipers: Calipers, specific_force: Values, gross_kn: Values) -> Values:
    """The least piston area, cm², that gives the specific force."""
    braking_n = 1000 * positive("specific_force", specific_force) * positive("gross_kn", gross_kn)
    rod_n = braking_n / (within("pad_friction", calipers.pad_friction, 0.01, 1) * calipers.pressing_per_rod_force())
    return (rod_n + calipers.spring_n) * 10 / positive("pressure_kpa", calipers.pressure_kpa)


def pressing_coefficient(calipers: Calipers, piston_area_cm2: Values, gross_kn: Values) -> Values:
    """Pad force at the treads over weight. Times the pads' friction, it is the specific force."""
    rod_n = np.maximum(positive("piston_area_cm2", piston_area_cm2) * calipers.pressure_kpa / 10 - calipers.spring_n, 0)
    return rod_n * calipers.pressing_per_rod_force() / (1000 * positive("gross_kn", gross_kn))
