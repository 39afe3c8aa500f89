"""Heating of the wheel's rim and of a cast-iron shoe. Source: the practicum, lesson 5, in its kgf and kcal."""

from typing import NamedTuple

import numpy as np

from ..arrays import Array, Values, positive, require, within
from ..friction import MAX_SPEED_KMH
from ..messages import message as _

LIMIT_C = 70
KGF_PER_KN = 100
KGF_M_PER_KCAL = 427


class Body(NamedTuple):
    mass_kg: float
    heat_kcal_per_kg_c: float
    area_m2: float


CAST_IRON_SHOE = Body(14.2, 0.12, 0.0941)


def rim(shoes_per_wheel: int) -> Body:
    return Body(248, 0.11, 1.134 if shoes_per_wheel == 1 else 1.04)


def wheel_shares(material: str, shoes_per_wheel: int) -> tuple[float, float]:
    """The shares of the heat that go into the wheel and into its shoes.

    For cast iron the source gives the wheel both 0.9 and, by the number of shoes, 0.8 or 0.7. Each part takes the
    reading that heats it more.
    """
    if material == "composite":
        return 1.0, 0.0
    return 0.9, 0.2 if shoes_per_wheel == 1 else 0.3


class Heating(NamedTuple):
    """Each has the intervals along its last axis."""

    flow_kcal_s: Array
    transfer: Array
    rise_c: Array


def friction_heating(
    body: Body, force_kn: Values, friction: Values, distance_m: Values, time_s: Values, shoes: int, share: Values
) -> Heating:
    """The rise in temperature at the end of each of a run of intervals, each starting from the one before.

    Friction, distance and time have the intervals along their last axis. `shoes` rub the body, which takes `share` of
    their heat.
    """
    distance, time = positive("distance_m", distance_m), positive("time_s", time_s)
    speed = 3.6 * distance / time
    require(speed <= MAX_SPEED_KMH, "time_s", _("That distance in that time is faster than any train"))
    work = KGF_PER_KN * positive("force_kn", force_kn) * within("friction", friction, 0, 1) * distance
    flow = np.atleast_1d(work * shoes * within("share", share, 0, 1) / (KGF_M_PER_KCAL * time))
    transfer = np.broadcast_to(0.004 * (1 + 0.65 * np.sqrt(speed)), flow.shape)
    kept = np.exp(-transfer * body.area_m2 * time / (body.mass_kg * body.heat_kcal_per_kg_c))
    rise = flow / (transfer * body.area_m2) * (1 - kept)
    for interval in range(1, rise.shape[-1]):
        rise[..., interval] += rise[..., interval - 1] * kept[..., interval]
    return Heating(flow, transfer, rise)
