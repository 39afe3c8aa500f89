"""Holding a wagon's brake against the limits of δp and of adhesion, over its whole range of loads."""

from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..friction import allowed_force
from ..limits import Limit, at_least, at_most
from ..messages import message as _
from ..norms import Norms
from .provision import VALVE_TARES_T, Provision, WagonBrake, adhesion_used, payload_range, wagon_provision

SWITCH_SHORTFALL = 0.1
RECOMMENDED_SHARE = 0.9


class Band(NamedTuple):
    """[δp]min and [δp]max for the empty and the full wagon; None where the norms have no figure."""

    least_empty: float | None
    least_full: float | None
    most_empty: float | None
    most_full: float | None


def ratio_limit(norms: Norms, bound: str, stock: str, shoes: str, speed_kmh: float) -> float | None:
    """The [δp] of the slowest row that covers the speed."""
    rows = [
        row
        for row in norms.ratio_limits
        if (row.bound, row.stock, row.shoes) == (bound, stock, shoes) and speed_kmh <= (row.to_speed_kmh or speed_kmh)
    ]
    return float(min(rows, key=lambda row: row.to_speed_kmh or np.inf).ratio) if rows else None


def coach_least_ratio(norms: Norms, shoes: str, speed_kmh: float, air_only: bool = False) -> float | None:
    """The stricter figure for air braking alone applies in the top band of speeds that it is given for."""
    usual = ratio_limit(norms, "min", "coach", shoes, speed_kmh)
    on_air = next((row for row in norms.ratio_limits if (row.stock, row.shoes) == ("coach_air", shoes)), None)
    if air_only and on_air and usual == ratio_limit(norms, "min", "coach", shoes, on_air.to_speed_kmh or speed_kmh):
        return float(on_air.ratio)
    return usual


def ratio_band(norms: Norms, wagon: WagonBrake, speed_kmh: float, air_only: bool = False) -> Band:
    shoes, axles = wagon.material, wagon.stock.axles
    if wagon.stock.kind == "coach":
        least, most = (
            coach_least_ratio(norms, shoes, speed_kmh, air_only),
            ratio_limit(norms, "max", "coach", shoes, speed_kmh),
        )
        return Band(least, least, most, most)
    states = ("freight_empty", "freight_loaded")
    band = Band(*(ratio_limit(norms, bound, state, shoes, speed_kmh) for bound in ("min", "max") for state in states))
    if shoes == "composite":
        return band
    # For cast iron the least is stated as a pressing per axle.
    empty = f"valve_{VALVE_TARES_T[wagon.tare_band]}" if wagon.load_sensing else "empty"
    return band._replace(
        least_empty=band.least_empty or float(norms[f"least_pressing_{empty}_kn"]) * axles / wagon.tare_kn,
        least_full=band.least_full
        or float(norms["least_pressing_loaded_kn"]) * axles / (wagon.tare_kn + wagon.capacity_kn),
    )


def skid_speeds(wagon: WagonBrake, speed_kmh: float) -> Array:
    """The method's check speeds that the wagon reaches, and its own top speed."""
    return np.unique([*(speed for speed in wagon.stock.skid_speeds_kmh if speed <= speed_kmh), speed_kmh]).astype(float)


class Verification(NamedTuple):
    """`used` and `adhesion` have a row for each of `speeds_kmh` and a column for each load."""

    provision: Provision
    band: Band
    speeds_kmh: Array
    used: Array
    adhesion: Array
    adhesion_by_formula: bool
    limits: list[Limit]


def _ratio_limits(wagon: WagonBrake, ratio: Array, band: Band) -> list[Limit]:
    coach = wagon.stock.kind == "coach"
    limits = [at_least("least_ratio_full", _("δp fully loaded"), ratio[-1], band.least_full)]
    if not coach:
        # The source has no bounds for part loads. They take the loaded wagon's least and the empty one's greatest.
        eased = band.least_full and band.least_full * (1 if wagon.load_sensing else 1 - SWITCH_SHORTFALL)
        limits += [
            at_least("least_ratio_empty", _("δp empty"), ratio[0], band.least_empty),
            at_least("least_ratio_between", _("Least δp at part load"), ratio[:-1].min(initial=ratio[0]), eased),
            at_most("most_ratio_full", _("δp fully loaded"), ratio[-1], band.most_full),
        ]
    if band.most_empty or not coach:
        limits.append(at_most("most_ratio", _("Greatest δp at any load"), ratio.max(), band.most_empty))
    return limits


def verify(
    norms: Norms, wagon: WagonBrake, speed_kmh: float, *, air_only: bool = False, adhesion: str = "table"
) -> Verification:
    """Check one wagon from empty to full."""
    provision = wagon_provision(norms, wagon, payload_range(norms, wagon))
    band, speeds = ratio_band(norms, wagon, speed_kmh, air_only), skid_speeds(wagon, speed_kmh)
    used, (psi, by_formula) = adhesion_used(norms, wagon, provision, speeds[:, None], adhesion)
    limits = _ratio_limits(wagon, provision.effective.pressing_ratio, band)
    force = provision.effective.shoe_force_kn.max()
    limits.append(
        at_most("shoe_pressure", _("Shoe force, kN"), force, allowed_force(wagon.shoe, speed_kmh), advisory=True)
    )
    for row, speed in enumerate(speeds.tolist()):
        worst = np.argmax(used[row] / psi[row])
        label = _("No skid at {speed} km/h: δp φp at the worst load", speed=speed)
        limits.append(at_most(f"skid_{speed:g}", label, used[row, worst], psi[row, worst]))
    if wagon.stock.kind != "coach":
        share = (used / psi)[:, [0, -1]].max()
        label = _("Share of adhesion used, empty or full")
        limits.append(at_most("recommended_adhesion", label, share, RECOMMENDED_SHARE, advisory=True))
    return Verification(provision, band, speeds, used, psi, bool(np.any(by_formula)), limits)
