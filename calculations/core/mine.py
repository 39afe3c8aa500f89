"""Braking of mine trains, which have brakes on the locomotive alone. Source: Koptovets. Speeds here are m/s.

The paper's formulas of motion are lost. They are restored from m dV/dt = −(shoes × K φ + weight × (w − i)/1000),
which is linear in V and so has a closed form.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from .arrays import Values, filled, last_that_holds, optional, positive, where, within
from .messages import message as _
from .motion import GRAVITY

AT_REST, PER_KN, PER_M_S = 0.731, 0.0202, 0.085
MEASURED_TO_M_S, DESIGN_SPEED_M_S, MOST_FORCE_KN = 3, 7.1, 12
COAL_MINE_ADHESION, ADHESION_RESERVE = 0.08, 1.3
MOST_POWER_KW = 8.2
AMBIENT_C = 26
# The oil's flash point, less the mine's air and the error of measurement.
HOTTEST_C = 190 - AMBIENT_C - 26
LIMITS = {
    "adhesion": _("adhesion, in stopping within the distance"),
    "brake": _("the shoe force, in stopping within the distance"),
    "power": _("the power that a shoe can take"),
}
_SEARCH_TO_T = 1e5


def _speed(speed_m_s: Values) -> Values:
    return within("speed_m_s", speed_m_s, 0, DESIGN_SPEED_M_S)


def calculated_friction(speed_m_s: Values) -> Values:
    return AT_REST - PER_M_S * _speed(speed_m_s)


def friction(force_kn: Values, speed_m_s: Values) -> Values:
    """φ, ±0.015, as measured to 12 kN and 3 m/s. The source carries it on to 7.1 m/s. It is never negative."""
    return np.maximum(calculated_friction(speed_m_s) - PER_KN * within("force_kn", force_kn, 0, MOST_FORCE_KN), 0)


def calculated_force(force_kn: Values, speed_m_s: Values) -> Values:
    """Kp = K φ/φp, kN.

    >>> round(float(calculated_force(4, 0)), 2)
    3.56
    """
    return force_kn * friction(force_kn, speed_m_s) / calculated_friction(speed_m_s)


def no_skid_ratio(adhesion: Values, speed_m_s: Values, friction_margin: float = 0) -> Values:
    """The greatest δp = ψ/φp. The source takes a margin of 0.02 off φp at the design speed."""
    return within("adhesion", adhesion, 0.01, 0.5) / (calculated_friction(speed_m_s) - friction_margin)


def shoe_temperature(force_kn: Values, speed_m_s: Values, time_s: Values = np.inf) -> Values:
    """°C by the source's fit, steady after about 750 s; none where the fit falls below the mine's air. Grade U.

    The fit's stated unit of force gives nonsense. It is read in tens of kN.
    """
    k, v = within("force_kn", force_kn, 0, MOST_FORCE_KN) / 10, _speed(speed_m_s)
    steady = (
        k * k * (252.8 * v * v - 542.6 * v - 121) + k * (783.7 * v - 314.6 * v * v + 516.6) + v * (119.1 * v - 320.6)
    )
    degrees = 16.9 + steady * (1 - np.exp(-0.005 * within("time_s", time_s, 0, np.inf)))
    return optional(degrees, degrees >= AMBIENT_C)


@dataclass(frozen=True)
class MineTrain:
    """`inertia` is the factor by which rotating parts add to the mass."""

    locomotive_t: Values
    wagons_t: Values
    shoes: Values
    force_kn: Values
    descent_permille: Values
    resistance_n_per_kn: Values
    preparation_s: Values
    adhesion: Values = COAL_MINE_ADHESION
    inertia: Values = 1.0

    @property
    def mass_t(self) -> Values:
        return positive("locomotive_t", self.locomotive_t) + within("wagons_t", self.wagons_t, 0, _SEARCH_TO_T)

    @property
    def pull_kn(self) -> Values:
        """What the descent leaves after the resistance."""
        return self.mass_t * GRAVITY * (self.descent_permille - self.resistance_n_per_kn) / 1000

    @property
    def grip_kn(self) -> Values:
        return self.locomotive_t * GRAVITY * within("adhesion", self.adhesion, 0.01, 0.5)

    def braking_kn(self, speed_m_s: Values) -> Values:
        return positive("shoes", self.shoes) * self.force_kn * friction(self.force_kn, speed_m_s)

    def terms(self) -> tuple[Values, Values, Values]:
        """The m, A and B of m dV/dt = −(A − B V), in t, kN and kN·s/m."""
        return (
            self.inertia * self.mass_t,
            self.braking_kn(0) - self.pull_kn,
            self.shoes * positive("force_kn", self.force_kn) * PER_M_S,
        )


class MineStop(NamedTuple):
    """`time_s` and `braking_m` are under the brake; `distance_m` adds the preparation, run at the initial speed."""

    stops: Values
    time_s: Values
    braking_m: Values
    distance_m: Values
    mean_force_kn: Values


def mine_stop(train: MineTrain, speed_m_s: Values) -> MineStop:
    (mass, at_rest, loss), speed = train.terms(), positive("speed_m_s", _speed(speed_m_s))
    stops = at_rest > loss * speed
    with np.errstate(all="ignore"):
        time = -mass / loss * np.log1p(-loss * speed / at_rest)
        path = (at_rest * time - mass * speed) / loss
        figures = (time, path, path + speed * train.preparation_s, mass * speed / time + train.pull_kn)
    return MineStop(stops, *(optional(figure, stops) for figure in figures))


def motion_at(train: MineTrain, speed_m_s: Values, time_s: Values) -> tuple[Values, Values]:
    """Speed and distance at a time after the brake takes hold, up to the stop."""
    mass, at_rest, loss = train.terms()
    speed = speed_m_s - (at_rest / loss - speed_m_s) * np.expm1(loss * time_s / mass)
    return speed, (at_rest * time_s - mass * (speed_m_s - speed)) / loss


def allowed_deceleration(train: MineTrain) -> Values:
    """m/s², from the locomotive's weight × ψ/1.3. Zero or less means that adhesion cannot stop the train."""
    return (train.grip_kn / ADHESION_RESERVE - train.pull_kn) / (train.inertia * train.mass_t)


def allowed_speed(train: MineTrain, distance_m: Values) -> Values:
    """The V at which V t + V²/2a is the distance, at the allowed deceleration."""
    rate = allowed_deceleration(train)
    lead = rate * train.preparation_s
    return optional(np.sqrt(np.maximum(lead**2 + 2 * rate * positive("distance_m", distance_m), 0)) - lead, rate > 0)


class Descending(NamedTuple):
    """`shoe_force_kn` is none where no force within the measured range is enough."""

    force_kn: Values
    power_kw: Values
    shoe_force_kn: Values


def hold_speed(train: MineTrain, speed_m_s: Values) -> Descending:
    """The braking force that keeps a speed on a long descent, and the power and the force on each shoe."""
    force, base = np.maximum(train.pull_kn, 0), calculated_friction(speed_m_s)
    room = base**2 - 4 * PER_KN * force / train.shoes
    shoe = (base - np.sqrt(np.maximum(room, 0))) / (2 * PER_KN)
    return Descending(force, force * speed_m_s / train.shoes, optional(shoe, (room >= 0) & (shoe <= MOST_FORCE_KN)))


def _heaviest(train: MineTrain, holds: Callable[[MineTrain], Values]) -> Values:
    """Wagons' tonnes: infinite where the test never fails, and −1 where it fails for the locomotive alone."""
    found = last_that_holds(lambda tonnes: holds(replace(train, wagons_t=tonnes)), 0.0, _SEARCH_TO_T)
    return where(holds(replace(train, wagons_t=0)), where(found > _SEARCH_TO_T - 1, np.inf, found), -1)


class Heaviest(NamedTuple):
    """Tonnes of wagons. `limit` is a key of `LIMITS`. A mass is none where its limit never binds."""

    possible: Values
    wagons_t: Values
    limit: Values
    by_adhesion_t: Values
    by_brake_t: Values
    by_power_t: Values


def mine_haulage(train: MineTrain, speed_m_s: Values, distance_m: Values) -> Heaviest:
    """The heaviest train that the locomotive may take down the grade at this speed, and what limits it."""
    masses = np.broadcast_arrays(
        _heaviest(train, lambda tried: filled(allowed_speed(tried, distance_m), 0) >= speed_m_s),
        _heaviest(train, lambda tried: filled(mine_stop(tried, speed_m_s).distance_m, np.inf) <= distance_m),
        _heaviest(train, lambda tried: hold_speed(tried, speed_m_s).power_kw <= MOST_POWER_KW),
    )
    least = np.min(masses, axis=0)
    limit = np.array([*LIMITS])[np.argmin(masses, axis=0)]
    return Heaviest(
        least >= 0, optional(np.maximum(least, 0)), limit, *(optional(np.maximum(mass, 0)) for mass in masses)
    )


def heaviest_by_heat(train: MineTrain, speed_m_s: float) -> Values:
    """The wagons' mass, t, at which the temperature fit first reaches its limit on a long descent, if it does."""
    forces = np.linspace(0, min(MOST_FORCE_KN, calculated_friction(speed_m_s) / (2 * PER_KN)), 2401)
    too_hot = shoe_temperature(forces, speed_m_s).filled(0) > HOTTEST_C
    if not too_hot.any():
        return None
    force = forces[max(int(too_hot.argmax()) - 1, 0)]
    braking = train.shoes * force * friction(force, speed_m_s)
    return optional(np.maximum(_heaviest(train, lambda tried: tried.pull_kn <= braking), 0))
