"""Wheel flats. Source: the practicum, 4.2."""

from typing import NamedTuple

import numpy as np

from ..arrays import Values, optional, within
from ..messages import message as _
from ..norms import Norms

ACTIONS = {
    "none": _("no restriction"),
    "cut_out": _("cut the brake out, and keep to the speed"),
    "first_station": _("run only to the first station, at the speed"),
    "unknown": _("the source gives no rule for this depth; follow the railway's own"),
    "locked": _("run at the speed with the wheelset kept from turning"),
}


class Flat(NamedTuple):
    """`action` is a key of `ACTIONS`. There is no speed where there is no restriction, or no rule."""

    length_mm: Values
    action: Values
    speed_kmh: Values


def flat_depth(diameter_mm: Values, length_mm: Values) -> Values:
    """Depth from length, where there is no gauge to measure it."""
    return within("length_mm", length_mm, 0, 500) ** 2 / (4 * within("diameter_mm", diameter_mm, 300, 1500))


def wheel_flat(norms: Norms, train: str, diameter_mm: Values, depth_mm: Values) -> Flat:
    """A flat's length, 2 √(D h), and how a `freight` or `passenger` train may go on with it."""
    depth = within("depth_mm", depth_mm, 0, 250)
    depths = [float(norms[f"flat_{name}_mm"]) for name in ("free", "cut_out", "first_station", "locked_over")]
    cut_out, station, locked = (float(norms[f"flat_{name}_kmh"]) for name in (train, "first_station", "locked"))
    band = np.searchsorted(depths, depth)
    speed = np.array([np.inf, cut_out, station, np.inf, locked])[band]
    return Flat(
        2 * np.sqrt(within("diameter_mm", diameter_mm, 300, 1500) * depth), np.array([*ACTIONS])[band], optional(speed)
    )
