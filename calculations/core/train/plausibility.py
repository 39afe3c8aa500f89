"""Bounds on mass and pressing that catch slips of the hand. They describe rolling stock and are not norms."""

from decimal import Decimal

from ..fields import Invalid
from ..messages import message as _
from .rounding import floor_hundredths

# No wagon is this light or heavy, so a tenfold slip in any real mass falls outside.
LEAST_AXLE_T = Decimal("2.5")
MOST_AXLE_T = Decimal(44)
MOST_TARE_AXLE_T = Decimal(25)
# Real stock stays inside these; beyond them the figures are queried.
LIGHT_AXLE_T = Decimal(4)
HEAVY_AXLE_T = Decimal(27)
# A train of empties averages under the first, and cannot average over the second.
USUAL_EMPTY_AXLE_T = Decimal(8)
MOST_EMPTY_AXLE_T = Decimal(15)
# No axle has more pressing, and no freight train more per 100 t. Past them, a whole wagon's figure was probably typed.
MOST_FREIGHT_AXLE_TF = Decimal(15)
MOST_AXLE_TF = Decimal("21.5")
MOST_FREIGHT_TF_PER_100T = Decimal(150)
# The mass and the axles past which a train is no ordinary one of its kind.
ORDINARY_TRAINS = {"freight": (9000, 520), "mixed": (9000, 520), "passenger": (2500, 160)}
# Tightness with no cell in the table fails under this share of the nearest cell.
LEAST_TIGHTNESS_SHARE = Decimal("0.5")
# This many times the norm is a slipped digit, or a cock closed near the head.
INCREDIBLE_TIGHTNESS_TIMES = 10
MASS_TOLERANCE_T = 1
MOST_COACH_LOAD_T = 10


def require_possible(mass_t: Decimal, axles: int, most_t: Decimal = MOST_AXLE_T) -> None:
    if not LEAST_AXLE_T * axles < mass_t <= most_t * axles:
        raise Invalid(
            "implausible",
            _(
                "{mass} t on {axles} axles is {load} t an axle, which no rolling stock has",
                mass=mass_t,
                axles=axles,
                load=floor_hundredths(mass_t, axles),
            ),
        )


def require_possible_tare(tare_t: Decimal | None, axles: int) -> None:
    if tare_t is not None:
        require_possible(tare_t, axles, MOST_TARE_AXLE_T)


def require_possible_load(load_t: Decimal, tare_t: Decimal | None, axles: int) -> None:
    if load_t:
        require_possible(load_t + (tare_t or LEAST_AXLE_T * axles), axles)
