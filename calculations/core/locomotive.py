"""Braking of a light locomotive. Source: Galai, Rudov and Galai, whose own curves are lost."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .arrays import Values, optional, positive, require, within
from .distance import Braking, preparation_terms
from .friction import MAX_SPEED_KMH, FrictionLaw, actual_force
from .messages import message as _
from .motion import GRAVITY
from .norms import Shoe
from .resistance import locomotive_resistance

SECTIONAL_FRICTION = (0.25, 0.30)


def sectional_law(
    initial_speed_kmh: Values, lowest: Values = SECTIONAL_FRICTION[0], highest: Values = SECTIONAL_FRICTION[1]
) -> FrictionLaw:
    """Sectional composite shoes. The source gives only the range, so friction is taken to fall along a straight line
    from its highest at rest to its lowest at the initial speed."""
    require(np.asarray(lowest) <= highest, "composite_friction_low", _("The lowest friction cannot exceed the highest"))
    fall = positive("composite_friction_low", lowest) - highest
    return FrictionLaw(highest, slope=fall / within("speed_kmh", initial_speed_kmh, 1, MAX_SPEED_KMH))


def force_from_pressing(cast_iron: Shoe, pressing_tf: Values, shoes_per_wheel: int) -> Values:
    """The actual force, kN a shoe, behind a pressing per axle in cast-iron terms."""
    return actual_force(cast_iron, 10 * positive("pressing_tf", pressing_tf) / (2 * shoes_per_wheel))


@dataclass(frozen=True)
class Locomotive:
    """`friction` is the shoes' actual friction at `force_kn`. `train` chooses the preparation time."""

    mass_t: Values
    axles: Values
    shoes_per_wheel: int
    force_kn: Values
    friction: FrictionLaw
    train: str = "freight"

    @property
    def shoes(self) -> Values:
        return 2 * self.shoes_per_wheel * positive("axles", self.axles)

    @property
    def pressing_ratio(self) -> Values:
        """Actual shoe force over weight."""
        return self.shoes * positive("force_kn", self.force_kn) / (positive("mass_t", self.mass_t) * GRAVITY)

    def braking(self, descent_permille: Values, track: str = "jointed") -> Braking:
        descent = within("descent_permille", descent_permille, -60, 60)
        return Braking(self.friction, locomotive_resistance(track), descent, preparation_terms(self.train, self.axles))


class LocomotiveBraking(NamedTuple):
    friction: Values
    specific_force_n_per_kn: Values
    distance_m: Values


def locomotive_braking(
    locomotive: Locomotive, speed_kmh: Values, descent_permille: Values, track: str = "jointed"
) -> LocomotiveBraking:
    """Friction and specific force at a speed, and the distance to stop from it, if it stops."""
    speed, ratio = within("speed_kmh", speed_kmh, 0, MAX_SPEED_KMH), locomotive.pressing_ratio
    friction = locomotive.friction.at(speed)
    distance = locomotive.braking(descent_permille, track).distance_m(speed, ratio)
    return LocomotiveBraking(friction, 1000 * ratio * friction, optional(distance))


def holding_descent(locomotive: Locomotive, train_mass_t: Values) -> Values:
    """The steepest descent, ‰, on which the auxiliary brake alone holds a standing train, resistance aside."""
    mass = locomotive.mass_t + within("train_mass_t", train_mass_t, 0, 1e6)
    return 1000 * locomotive.pressing_ratio * locomotive.friction.at(0) * locomotive.mass_t / mass
