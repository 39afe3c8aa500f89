"""The frozen value that holds one edition of the norms. The core has no legal number of its own."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from .messages import Name

GRADES = "ABCDU"  # from the best confirmed to the least
_LOOK_ALIKES = str.maketrans("ABCEHKMOPTXYЁ", "АВСЕНКМОРТХУЕ", " -")


def series_key(series: str) -> str:
    """A locomotive series whatever its case, spaces or Latin look-alikes."""
    return series.upper().translate(_LOOK_ALIKES)


class Basis(NamedTuple):
    """Where a figure comes from, and how well it is confirmed."""

    source: Name
    grade: str


def weakest(bases: Iterable[Basis]) -> Basis:
    return max(bases, key=lambda basis: (GRADES.index(basis.grade), basis.source))


@dataclass(frozen=True)
class Category:
    code: str
    name: Name
    kind: str
    family: str
    norm_tf: Decimal
    speed_kmh: int
    block_speed_kmh: int | None
    steep_speed_kmh: int | None
    steepest_permille: Decimal
    lowest_tf: Decimal | None
    lowest_speeds_kmh: tuple[int | None, ...]
    rates_kmh: tuple[Decimal | None, ...]
    speed_step_kmh: int
    ep_loss_kmh: int | None
    min_axles: int | None
    max_axles: int | None
    max_mass_t: Decimal | None
    empty_only: bool
    composite_allowance: bool
    composite_only: bool
    coach_speed_kmh: int
    mark: str
    basis: Basis
    needs: str = ""
    joined: bool = False

    @property
    def counts_locomotives(self) -> bool:
        return self.kind != "freight"


@dataclass(frozen=True)
class WagonPressing:
    """Pressing per axle by distributor mode. A mode that the wagon lacks is absent."""

    by_mode: Mapping[str, Decimal]
    basis: Basis


@dataclass(frozen=True)
class CoachPressing:
    shoes: str
    min_tare_t: Decimal | None
    to_speed_kmh: int
    pressing_tf: Decimal
    basis: Basis


@dataclass(frozen=True)
class CarType:
    code: str
    name: Name
    is_coach: bool
    mode_rule: str
    all_metal: bool
    mark: str
    calculated: bool
    pressing: Mapping[str, WagonPressing]
    coach_pressing: tuple[CoachPressing, ...]
    disc_brakes: bool = False
    ric: bool = False
    hopper_doser: bool = False

    def is_kind(self, needed: str) -> bool:
        """Whether this is the stock that a category's `needs` names."""
        return {"refrigerator": self.mode_rule == "refrigerator", "ric": self.ric, "disc": self.disc_brakes}[needed]


@dataclass(frozen=True)
class ModeThreshold:
    """The mode applies to a payload per axle over `payload_t`, or from it where `inclusive`."""

    mode: str
    payload_t: Decimal
    inclusive: bool
    basis: Basis


@dataclass(frozen=True)
class Series:
    name: str
    mass_t: Decimal
    axles: int
    loaded_tf: Decimal
    empty_tf: Decimal | None
    high_speed_tf: Decimal | None
    reservoir_l: int | None
    passenger: bool
    basis: Basis


@dataclass(frozen=True)
class Allowance:
    composite_percent: Decimal
    norm_tf: Decimal
    basis: Basis


@dataclass(frozen=True)
class HoldingRow:
    grade_permille: Decimal
    shoes_heavy: Decimal
    shoes_light: Decimal
    hand_brake_axles: Decimal | None
    basis: Basis


@dataclass(frozen=True)
class TightnessRow:
    reservoir_l: int
    to_axles: int
    seconds: Decimal
    basis: Basis


@dataclass(frozen=True)
class StepRow:
    """One step of one kind of brake test. It may not be done before `after_step`, and `wait_s` more."""

    test: str
    position: int
    step: str
    who: str
    after_step: str
    wait_s: int | None
    basis: Basis


@dataclass(frozen=True)
class Shoe:
    """A shoe's coefficients; `friction.py` has the formulas that they go into. None means that the source has none."""

    code: str
    name: Name
    friction_scale: float
    force_gain: float | None
    force_loss: float | None
    force_base: float | None
    speed_base: float | None
    speed_loss: float | None
    per_kn: float | None
    per_kmh: float | None
    per_initial_kmh: float | None
    calculated_friction: float | None
    calculated_force_scale: float | None
    area_cm2: float
    pressure_mpa: float
    fast_pressure_mpa: float | None
    fast_over_kmh: int | None
    fits_to_kmh: int | None
    initial_over_kmh: int | None
    basis: Basis


@dataclass(frozen=True)
class RatioLimit:
    bound: str
    stock: str
    shoes: str
    to_speed_kmh: int | None
    ratio: Decimal


@dataclass(frozen=True)
class AllowedDistance:
    stock: str
    to_speed_kmh: int
    gentle_m: int
    moderate_m: int | None
    basis: Basis


@dataclass(frozen=True, eq=False)
class Norms:
    """One edition. ``norms["key"]`` gives a single figure, and ``norms.bases["key"]`` its source."""

    edition: str
    name: Name
    categories: Mapping[str, Category]
    car_types: Mapping[str, CarType]
    mode_thresholds: Mapping[tuple[str, str], tuple[ModeThreshold, ...]]
    series: Mapping[str, Series]
    allowances: tuple[Allowance, ...]
    holding: tuple[HoldingRow, ...]
    tightness: tuple[TightnessRow, ...]
    form_rows_tf: tuple[Decimal, ...]
    figures: Mapping[str, Decimal]
    bases: Mapping[str, Basis]
    shoes: Mapping[str, Shoe]
    # ψ by bogie, speed in km/h and axle load in kN.
    adhesion: Mapping[tuple[str, int, int], float]
    ratio_limits: tuple[RatioLimit, ...]
    allowed_distances: tuple[AllowedDistance, ...]
    test_steps: tuple[StepRow, ...] = ()

    def __getitem__(self, key: str) -> Decimal:
        return self.figures[key]
