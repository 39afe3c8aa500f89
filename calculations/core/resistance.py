"""Running resistance, N/kN, as a quadratic in km/h. Grades: C for freight wagons and locomotives, U for the rest."""

from typing import NamedTuple

import numpy as np

from .arrays import Values, where, within
from .messages import message as _

TRACKS = {"jointed": _("jointed"), "welded": _("welded")}
# Below this speed resistance is taken as at this speed.
FLOOR_KMH = 10.0
_EMPTY_TO_AXLE_T = 6
_LOADED = {"jointed": (3, 0.1, 0.0025), "welded": (3, 0.09, 0.002)}
_EMPTY = {"jointed": (1, 0.044, 0.00024), "welded": (1, 0.042, 0.00016)}
_COACH = {"jointed": (8, 0.18, 0.003), "welded": (8, 0.16, 0.0023)}
_LOCOMOTIVE = {"jointed": (2.4, 0.011, 0.00035), "welded": (2.4, 0.009, 0.00035)}


class Resistance(NamedTuple):
    constant: Values
    linear: Values
    square: Values

    def at(self, speed_kmh: Values) -> Values:
        speed = max(speed_kmh, FLOOR_KMH) if type(speed_kmh) is float else np.maximum(speed_kmh, FLOOR_KMH)
        return self.constant + (self.linear + self.square * speed) * speed

    def mean_from(self, speed_kmh: Values) -> Values:
        """The quadratic's mean between rest and this speed."""
        return self.constant + self.linear * speed_kmh / 2 + self.square * speed_kmh**2 / 3


def wagon_resistance(train: str, axle_load_t: Values, track: str) -> Resistance:
    """For a `freight` or a `passenger` train, by its gross load per axle."""
    load = within("axle_load_t", axle_load_t, 2, 45)
    a, b, c = (_COACH if train == "passenger" else _LOADED)[track]
    loaded = Resistance(0.7 + a / load, b / load, c / load)
    empty = load <= _EMPTY_TO_AXLE_T
    if train == "passenger" or empty is False:
        return loaded
    return Resistance(*(where(empty, light, heavy) for light, heavy in zip(_EMPTY[track], loaded, strict=True)))


def locomotive_resistance(track: str) -> Resistance:
    """Coasting."""
    return Resistance(*_LOCOMOTIVE[track])
