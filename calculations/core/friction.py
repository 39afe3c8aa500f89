"""Friction of brake shoes. Sources: the practicum, 4.1; Galai, Rudov and Galai for locomotive shoes.

Forces are kN a shoe and speeds km/h. The coefficients come with the `Shoe`.
"""

from typing import NamedTuple

from .arrays import Values, positive, positive_root, require, where, within
from .errors import refusal
from .messages import message as _
from .norms import Shoe

MAX_SPEED_KMH = 300
MAX_FORCE_KN = 200


class FrictionLaw(NamedTuple):
    """Friction against speed: at_rest × (V + base)/(loss × V + base) + slope × V."""

    at_rest: Values
    base: float = 1.0
    loss: float = 1.0
    slope: Values = 0.0

    def at(self, speed_kmh: Values) -> Values:
        return self.at_rest * (speed_kmh + self.base) / (self.loss * speed_kmh + self.base) + self.slope * speed_kmh

    def times(self, factor: Values) -> "FrictionLaw":
        return self._replace(at_rest=self.at_rest * factor, slope=self.slope * factor)


def _rational(shoe: Shoe) -> tuple[float, float, float, float, float]:
    """The terms b, c, d of the force factor and e, f of the speed factor."""
    if not (shoe.force_gain and shoe.force_base and shoe.force_loss and shoe.speed_base and shoe.speed_loss):
        raise refusal("shoe", "not_applicable", _("This calculation has no formula for “{shoe}”", shoe=shoe.name))
    return shoe.force_gain, shoe.force_base, shoe.force_loss, shoe.speed_base, shoe.speed_loss


def _force_factor(shoe: Shoe, force_kn: Values) -> Values:
    gain, base, loss, *_speed = _rational(shoe)
    return (gain * force_kn + base) / (loss * force_kn + base)


def actual_law(shoe: Shoe, force_kn: Values, initial_speed_kmh: Values = None) -> FrictionLaw:
    """How a shoe's actual friction goes with speed at a given force."""
    force = within("force_kn", force_kn, 0, MAX_FORCE_KN)
    if shoe.per_kn is None or shoe.per_kmh is None or shoe.per_initial_kmh is None:
        return FrictionLaw(shoe.friction_scale * _force_factor(shoe, force), *_rational(shoe)[3:])
    over = shoe.initial_over_kmh or 0
    needed = _("The formula for “{shoe}” needs an initial speed over {over} km/h", shoe=shoe.name, over=over)
    require(initial_speed_kmh is not None, "initial_speed_kmh", needed)
    initial = within("initial_speed_kmh", initial_speed_kmh, 0, MAX_SPEED_KMH)
    require(initial > over, "initial_speed_kmh", needed)
    law = FrictionLaw(shoe.friction_scale + shoe.per_kn * force + shoe.per_initial_kmh * initial, slope=shoe.per_kmh)
    gone = _("At this force the formula for “{shoe}” leaves no friction", shoe=shoe.name)
    require((law.at(initial) > 0) & (law.at_rest > 0), "force_kn", gone)
    return law


def calculated_law(shoe: Shoe) -> FrictionLaw:
    """The calculated friction φp, which does not depend on the force."""
    if shoe.calculated_friction is None:
        raise refusal("shoes", "not_applicable", _("This calculation has no formula for “{shoe}”", shoe=shoe.name))
    return FrictionLaw(shoe.calculated_friction, *_rational(shoe)[3:])


def shoe_friction(shoe: Shoe, force_kn: Values, speed_kmh: Values, initial_speed_kmh: Values = None) -> Values:
    """Actual friction φ. Only a shoe with a linear formula needs the speed at which braking began."""
    speed, law = within("speed_kmh", speed_kmh, 0, MAX_SPEED_KMH), actual_law(shoe, force_kn, initial_speed_kmh)
    if shoe.per_kn is not None:
        require(speed <= initial_speed_kmh, "speed_kmh", _("The speed cannot exceed the initial speed"))
    return law.at(speed)


def calculated_friction(shoe: Shoe, speed_kmh: Values) -> Values:
    """Calculated friction φp."""
    return calculated_law(shoe).at(within("speed_kmh", speed_kmh, 0, MAX_SPEED_KMH))


def _force_scale(shoe: Shoe) -> float:
    if shoe.calculated_force_scale is None:
        raise refusal("shoes", "not_applicable", _("This calculation has no formula for “{shoe}”", shoe=shoe.name))
    return shoe.calculated_force_scale


def calculated_force(shoe: Shoe, force_kn: Values) -> Values:
    """The calculated force Kp, kN, that brakes with φp as the actual force K does with φ."""
    force = within("force_kn", force_kn, 0, 1e4)
    return _force_scale(shoe) * force * _force_factor(shoe, force)


def _force_giving(shoe: Shoe, product_kn: Values) -> Values:
    """The K at which K (bK + c)/(dK + c) equals the product."""
    gain, base, loss, *_speed = _rational(shoe)
    return positive_root(gain, base - loss * product_kn, -base * product_kn)


def actual_force(shoe: Shoe, calculated_force_kn: Values) -> Values:
    """The inverse of `calculated_force`."""
    return _force_giving(shoe, within("calculated_force_kn", calculated_force_kn, 0, 1e4) / _force_scale(shoe))


def force_for_braking(shoe: Shoe, braking_kn: Values, speed_kmh: Values) -> Values:
    """The force K at which one shoe's friction force K φ is as given."""
    at_unit_factor = FrictionLaw(shoe.friction_scale, *_rational(shoe)[3:])
    speed = within("speed_kmh", speed_kmh, 0, MAX_SPEED_KMH)
    return _force_giving(shoe, positive("braking_kn", braking_kn) / at_unit_factor.at(speed))


def allowed_pressure(shoe: Shoe, speed_kmh: Values) -> Values:
    """The pressure, MPa, that the shoe's material stands when braking from this speed."""
    speed = within("speed_kmh", speed_kmh, 0, MAX_SPEED_KMH)
    fast = speed > (shoe.fast_over_kmh or MAX_SPEED_KMH)
    return where(fast, shoe.fast_pressure_mpa or shoe.pressure_mpa, shoe.pressure_mpa)


def allowed_force(shoe: Shoe, speed_kmh: Values) -> Values:
    """The force, kN, at the allowed pressure."""
    return 0.1 * allowed_pressure(shoe, speed_kmh) * shoe.area_cm2
