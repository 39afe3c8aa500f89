"""The allowed shoe force, the lever ratio, the cylinder and the reservoir. Source: the practicum, lesson 2."""

from typing import NamedTuple

import numpy as np

from ..adhesion import MARGIN, allowed_adhesion
from ..arrays import Values, optional, positive, where, within
from ..friction import allowed_force, force_for_braking
from ..norms import Norms, Shoe
from .stock import Stock

CYLINDERS_MM = (254, 305, 356, 400)
DEAD_VOLUMES_L = (1.0, 1.7, 2.2, 2.5)
RESERVOIRS_L = (8, 12, 24, 38, 55, 78, 100, 110, 135, 170, 300)
CYLINDER_EFFICIENCY = 0.98
ATMOSPHERE_MPA = 0.1
MOST_STROKE_CM = 18
# The stricter end of the practicum's 0.15 to 0.17.
CHARGE_DROP_MPA = 0.15
SHOE_WEAR = {"one_sided": 0.03, "two_sided": 0.01, "sectional": 0.008}


def piston_area_cm2(diameter_mm: Values) -> Values:
    """The practicum computes with 994 cm² for the 356 mm cylinder."""
    return where(np.asarray(diameter_mm) == 356, 994, np.pi * np.square(diameter_mm) / 400)


def full_pressure_mpa(stock: Stock) -> float:
    return 0.38 if stock.kind == "coach" else 0.4


def absolute_pressures_mpa(stock: Stock) -> tuple[float, float]:
    """In the cylinder, and the charge."""
    return (0.48, 0.6) if stock.kind == "coach" else (0.52, 0.63)


def wear_volume_cm3(shoe: Shoe) -> float:
    return 83 if shoe.code == "composite" else 250


def skid_force(
    norms: Norms, shoe: Shoe, stock: Stock, axle_load_kn: Values, speed_kmh: Values, adhesion: str = "table"
) -> Values:
    """The shoe force, kN, at which m K φ = 0.85 q ψ."""
    psi = allowed_adhesion(norms, adhesion, stock.bogie, axle_load_kn, speed_kmh).value
    return force_for_braking(shoe, MARGIN * np.asarray(axle_load_kn) * psi / stock.shoes_per_axle, speed_kmh)


def allowed_shoe_force(norms: Norms, shoe: Shoe, stock: Stock, axle_load_kn: Values, adhesion: str = "table") -> Values:
    """The least of the skid forces at the check speeds and the force that the shoe's material stands."""
    force = allowed_force(shoe, max(stock.design_speeds_kmh))
    for speed in stock.design_speeds_kmh:
        force = np.minimum(force, skid_force(norms, shoe, stock, axle_load_kn, speed, adhesion))
    return force


def largest_ratio(shoe: Shoe, stock: Stock, gap_cm: Values) -> Values:
    """The lever ratio at which shoe wear and the gap use up the piston's stroke."""
    wear_cm = wear_volume_cm3(shoe) / (stock.shoes_per_axle / 2 * shoe.area_cm2)
    return (MOST_STROKE_CM - stock.elastic_stroke_cm) / (wear_cm + within("gap_cm", gap_cm, 0.5, 0.8))


def largest_ratio_by_stroke(stock: Stock, wear: str) -> float:
    """The second method, for one of `SHOE_WEAR`."""
    return (185 - (160 if stock.kind == "coach" else 125)) / (200 * SHOE_WEAR[wear])


def release_spring_n(stroke_mm: Values) -> Values:
    """
    >>> round(float(release_spring_n(175)))
    2641
    """
    return 1540 + 6.29 * within("stroke_mm", stroke_mm, 10, 250)


def adjuster_n(compression_mm: Values, drive_ratio: Values) -> Values:
    """The slack adjuster's spring, at the rod. The drive ratio is a/b for a lever drive and b/a for a rod drive."""
    return (1690 + 23.1 * compression_mm) * within("drive_ratio", drive_ratio, 0, 20)


def rod_force_kn(pressure_mpa: Values, diameter_mm: Values, springs_n: Values) -> Values:
    return (100 * pressure_mpa * piston_area_cm2(diameter_mm) * CYLINDER_EFFICIENCY - springs_n) / 1000


def _next_size(sizes: tuple[int, ...], least: Values) -> Values:
    return np.array([*sizes, np.inf])[np.searchsorted(sizes, least)]


class Reservoir(NamedTuple):
    """`standard_l` is one reservoir's size, of which there are `pieces`; none if the largest is too small."""

    stroke_volume_l: Values
    dead_volume_l: Values
    needed_l: Values
    by_rule_of_thumb_l: Values
    standard_l: Values
    pieces: int
    longest_stroke_mm: Values
    pressure_after_mpa: Values


def reservoir(
    stock: Stock, diameter_mm: Values, stroke_mm: Values, cylinders: int = 1, anti_skid: bool = False
) -> Reservoir:
    """The auxiliary reservoir for a standard cylinder, and the stroke and the pressure that it then gives."""
    diameter = within("cylinder_mm", diameter_mm, CYLINDERS_MM[0], CYLINDERS_MM[-1])
    cylinder, charge = absolute_pressures_mpa(stock)
    per_mm, dead = np.pi * diameter**2 / 4e6, np.interp(diameter, CYLINDERS_MM, DEAD_VOLUMES_L)
    swept = per_mm * within("stroke_mm", stroke_mm, 10, 250)
    used = cylinders * (cylinder * (swept + dead) - ATMOSPHERE_MPA * dead)
    needed, count = used / (charge - cylinder), 2 if anti_skid else 1
    standard = _next_size(RESERVOIRS_L, needed)
    longest = (count * standard * (charge - cylinder) / cylinders + (ATMOSPHERE_MPA - cylinder) * dead) / (
        cylinder * per_mm
    )
    after = optional(charge - used / (count * standard), np.isfinite(standard))
    thumb = 0.078 * cylinders * piston_area_cm2(diameter)
    return Reservoir(swept, dead, needed, thumb, optional(standard), count, optional(longest), after)


class Pneumatics(NamedTuple):
    """`smaller_mm` and `larger_mm` are the standard cylinders on either side of `diameter_mm`, where there are any."""

    shoe_force_kn: Values
    lever_ratio: Values
    rod_force_kn: Values
    spring_n: Values
    adjuster_n: Values
    diameter_mm: Values
    smaller_mm: Values
    larger_mm: Values


def pneumatic_design(
    norms: Norms,
    shoe: Shoe,
    stock: Stock,
    axle_load_kn: Values,
    gap_cm: Values,
    stroke_mm: Values,
    drive_ratio: Values,
    *,
    cylinders: int = 1,
    lever_ratio: Values = None,
    adhesion: str = "table",
) -> Pneumatics:
    """The cylinder that gives the allowed shoe force, at the largest lever ratio unless one is given."""
    force = allowed_shoe_force(norms, shoe, stock, axle_load_kn, adhesion)
    ratio = largest_ratio(shoe, stock, gap_cm) if lever_ratio is None else positive("lever_ratio", lever_ratio)
    rod = stock.shoes / cylinders * force / (ratio * stock.efficiency_with(cylinders))
    spring, adjuster = release_spring_n(stroke_mm), adjuster_n(25, drive_ratio)
    diameter = np.sqrt(4 * (1000 * rod + spring + adjuster) / (np.pi * full_pressure_mpa(stock) * CYLINDER_EFFICIENCY))
    smaller = np.array([np.inf, *CYLINDERS_MM])[np.searchsorted(CYLINDERS_MM, diameter)]
    return Pneumatics(
        force, ratio, rod, spring, adjuster, diameter, optional(smaller), optional(_next_size(CYLINDERS_MM, diameter))
    )
