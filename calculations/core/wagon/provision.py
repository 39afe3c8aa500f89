"""A wagon's pressing coefficient over its loads, and the check against skidding. Source: the practicum, lesson 4."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..adhesion import Adhesion, allowed_adhesion
from ..arrays import Array, Values, positive, require, where, within
from ..friction import calculated_force, calculated_friction
from ..messages import message as _
from ..norms import Norms, Shoe
from .pneumatics import adjuster_n, rod_force_kn
from .stock import Stock

MODES = ("empty", "medium", "loaded")
# Cylinder pressure, MPa, by mode: for effectiveness, and for the skid check.
_PRESSURES = (np.array([0.14, 0.30, 0.40]), np.array([0.18, 0.34, 0.45]))
COACH_PRESSURES_MPA = (0.38, 0.42)
_VALVE_PAYLOADS_KN = (0, 20, 40, 60, 80, 100)
_VALVE = {"composite": (0.13, 0.16, 0.20, 0.235, 0.27, 0.30), "cast_iron": (0.16, 0.22, 0.27, 0.325, 0.375, 0.40)}
VALVE_TARES_T = (27, 32, 36, 45)
_VALVE_EMPTY = {
    "composite": ((0.13, 0.15, 0.18, 0.21), (0.16, 0.19, 0.22, 0.24)),
    "cast_iron": ((0.16, 0.19, 0.23, 0.26), (0.20, 0.24, 0.28, 0.31)),
}
_VALVE_FULL_SKID = {"composite": 0.34, "cast_iron": 0.45}
_LOAD_POINTS = 25
_HAIR_KN = 1e-6


def release_spring_n(stroke_mm: float) -> float:
    """Lesson 4 takes a slightly stiffer spring than lesson 2."""
    return 1590 + 6.57 * stroke_mm


@dataclass(frozen=True)
class WagonBrake:
    """A wagon and its brake. Weights are the whole wagon's, kN. `skid_adjuster_n` is left in the skid check."""

    stock: Stock
    shoe: Shoe
    tare_kn: Values
    capacity_kn: Values
    lever_ratio: Values
    drive_ratio: Values
    cylinder_mm: Values = 356
    cylinders: int = 1
    load_sensing: bool = False
    skid_adjuster_n: Values = 0

    @property
    def material(self) -> str:
        return "composite" if self.shoe.code == "composite" else "cast_iron"

    @property
    def stroke_mm(self) -> int:
        return 160 if self.stock.kind == "coach" else 100 if self.material == "composite" else 125

    @property
    def spring_n(self) -> float:
        return release_spring_n(self.stroke_mm)

    @property
    def adjuster_n(self) -> Values:
        return adjuster_n(self.stock.adjuster_mm, self.drive_ratio)

    @property
    def efficiency(self) -> float:
        return self.stock.efficiency_with(self.cylinders)

    @property
    def tare_band(self) -> Values:
        """The valve sits on one bogie, so its bands, given for four axles, go by the tare per axle."""
        band = np.searchsorted(VALVE_TARES_T, np.asarray(self.tare_kn) / 10 * 4 / self.stock.axles)
        require(band < len(VALVE_TARES_T), "load_sensing", _("The valve's pressures are known only for a tare to 45 t"))
        return band


class Pressing(NamedTuple):
    pressure_mpa: Values
    rod_force_kn: Values
    shoe_force_kn: Values
    calculated_force_kn: Values
    pressing_ratio: Values


def pressing_at(wagon: WagonBrake, pressure_mpa: Values, adjuster_n: Values, axle_load_kn: Values) -> Pressing:
    """From cylinder pressure to δp. Springs that the pressure cannot overcome leave no force."""
    rod = np.maximum(rod_force_kn(pressure_mpa, wagon.cylinder_mm, wagon.spring_n + adjuster_n), 0)
    force = rod * wagon.cylinders * positive("lever_ratio", wagon.lever_ratio) * wagon.efficiency / wagon.stock.shoes
    calculated = calculated_force(wagon.shoe, force)
    return Pressing(pressure_mpa, rod, force, calculated, wagon.stock.shoes_per_axle * calculated / axle_load_kn)


def switches_kn(norms: Norms, wagon: WagonBrake) -> list[tuple[float, int]]:
    """The payloads per axle, kN, over which each higher mode is called for, with the mode's index in `MODES`."""
    thresholds = norms.mode_thresholds.get((wagon.stock.kind, wagon.material), ())
    return sorted(
        (10 * float(t.payload_t) - (_HAIR_KN / 2 if t.inclusive else 0), MODES.index(t.mode)) for t in thresholds
    )


def _valve_pressures(wagon: WagonBrake, payload_kn: Values) -> tuple[Values, Values]:
    """The source gives the skid pressure empty and full only. Between them it follows the same curve as the other."""
    curve, band = _VALVE[wagon.material], wagon.tare_band
    empty, empty_skid = (np.array(row)[band] for row in _VALVE_EMPTY[wagon.material])
    pressure = np.maximum(np.interp(payload_kn, _VALVE_PAYLOADS_KN, curve), empty)
    return pressure, empty_skid + (pressure - empty) / (curve[-1] - empty) * (
        _VALVE_FULL_SKID[wagon.material] - empty_skid
    )


class Provision(NamedTuple):
    """`mode` indexes `MODES`. With a valve, it is the mode that the payload would call for."""

    axle_load_kn: Values
    mode: Values
    effective: Pressing
    for_skid: Pressing


def wagon_provision(norms: Norms, wagon: WagonBrake, payload_kn: Values) -> Provision:
    """Forces and δp at a payload per axle: at the least cylinder pressure, and at the greatest for the skid check."""
    payload = within("payload_kn", payload_kn, 0, 400)
    load, mode = positive("tare_kn", wagon.tare_kn) / wagon.stock.axles + payload, np.zeros(np.shape(payload), int)[()]
    for over_kn, index in switches_kn(norms, wagon):
        mode = where(payload > over_kn, index, mode)
    if wagon.stock.kind == "coach":
        require(not wagon.load_sensing, "load_sensing", _("The method has no load-sensing valve for a coach"))
        least, most = (pressure + 0 * payload for pressure in COACH_PRESSURES_MPA)
    else:
        least, most = _valve_pressures(wagon, payload) if wagon.load_sensing else (row[mode] for row in _PRESSURES)
    effective = pressing_at(wagon, least, wagon.adjuster_n, load)
    return Provision(load, mode, effective, pressing_at(wagon, most, wagon.skid_adjuster_n, load))


def key_payloads(norms: Norms, wagon: WagonBrake) -> Array:
    """Payloads per axle at which δp turns: empty, full, either side of each mode switch, and the valve's steps."""
    full = float(wagon.capacity_kn) / wagon.stock.axles
    edges = [over + side for over, _mode in switches_kn(norms, wagon) for side in (-_HAIR_KN, _HAIR_KN)]
    return np.unique(np.clip([0, full, *(_VALVE_PAYLOADS_KN if wagon.load_sensing else edges)], 0, full))


def payload_range(norms: Norms, wagon: WagonBrake) -> Array:
    """The key payloads with enough between them to draw and to check the whole range."""
    key = key_payloads(norms, wagon)
    edges = [over + _HAIR_KN for over, _mode in switches_kn(norms, wagon) if over < key[-1]]
    return np.unique([*key, *edges, *np.linspace(0, key[-1], _LOAD_POINTS)])


def adhesion_used(
    norms: Norms, wagon: WagonBrake, provision: Provision, speed_kmh: Values, adhesion: str = "table"
) -> tuple[Values, Adhesion]:
    """δp φp at the skid check's pressure, and the ψ that it must not exceed."""
    used = provision.for_skid.pressing_ratio * calculated_friction(wagon.shoe, speed_kmh)
    return used, allowed_adhesion(norms, adhesion, wagon.stock.bogie, provision.axle_load_kn, speed_kmh)


def regulator_ratio(
    norms: Norms, wagon: WagonBrake, axle_load_kn: Values, speed_kmh: Values, adhesion: str = "table"
) -> Values:
    """The δp = 0.9 ψ/φp for one stage of a two-stage speed regulator, which is set at 80 and at 20 km/h."""
    psi = allowed_adhesion(norms, adhesion, wagon.stock.bogie, axle_load_kn, speed_kmh).value
    return 0.9 * psi / calculated_friction(wagon.shoe, speed_kmh)
