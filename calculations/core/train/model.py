"""What goes into a check and what comes out."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Any, NamedTuple

from ..messages import Message
from ..norms import Basis, Category
from .rounding import floor_hundredths

PROVIDED, REDUCED_SPEED, REFUSED = "provided", "reduced_speed", "refused"
BLOCKING, WARNING, INFO = "blocking", "warning", "info"
URGENCY = {BLOCKING: 0, WARNING: 1, INFO: 2}
_LOWERING = ("ep_brake_failed", "cast_iron_coaches")


class Wagon(NamedTuple):
    number: str | None
    type: str
    axles: int
    tare_t: Decimal | None
    load_t: Decimal
    shoes: str
    mode: str | None = None
    brake_on: bool = True
    hand_brake: bool | None = None
    pressing_tf: Decimal | None = None
    load_sensing: bool = False
    loaded_mode_ordered: bool = False
    through_pipe: bool = False
    stroke_mm: Decimal | None = None
    tare_assumed: bool = False
    dangerous_goods: bool = False


class Group(NamedTuple):
    axles: int
    pressing_tf: Decimal


class Locomotive(NamedTuple):
    mass_t: Decimal
    axles: int
    pressing_tf: Decimal
    series: str | None = None


class Consist(NamedTuple):
    """One of the trains that a joined train is made of."""

    mass_t: Decimal
    actual_tf: Decimal


class Train(NamedTuple):
    """A validated train: `wagons` head first, or else `axles` and `groups` as on paper.

    `hand_brake_bounds` are the least and the most hand-brake axles, where detaching has left their count uncertain.
    """

    category: str
    descent_permille: Decimal
    mass_t: Decimal | None = None
    axles: int | None = None
    groups: tuple[Group, ...] = ()
    composite_percent: Decimal = Decimal(0)
    wagons: tuple[Wagon, ...] = ()
    locomotives: tuple[Locomotive, ...] = ()
    hand_brake_axles: int | None = None
    skid_shoes: int | None = None
    three_aspect_block: bool = False
    within_one_railway: bool = False
    symmetric_rigging: bool = False
    ep_brake_failed: bool = False
    from_forming_station: bool = False
    multiple_unit: bool = False
    without_counting: bool = False
    has_heavy_wagons: bool = False
    composite_stated: bool = False
    joined_after: tuple[int, ...] = ()
    consists: tuple[Consist, ...] = ()
    hand_brake_bounds: tuple[int, int] | None = None


class WagonBrake(NamedTuple):
    """How one wagon counts. `pressing_tf` is per axle, and None for a wagon that does not brake."""

    mode: str | None
    right_mode: str | None
    pressing_tf: Decimal | None
    basis: Basis | None
    remarks: tuple[str, ...]


class Row(NamedTuple):
    pressing_tf: Decimal
    axles: int
    total_tf: Decimal


class Finding(NamedTuple):
    code: str
    severity: str
    message: Message
    positions: tuple[int, ...] = ()


class Step(NamedTuple):
    code: str
    message: Message
    figures: dict[str, Any]
    basis: Basis


class Advice(NamedTuple):
    """One way to mend a train. `verdict` and `max_speed_kmh` come from checking the mended train."""

    code: str
    message: Message
    figures: dict[str, Any]
    positions: tuple[int, ...] = ()
    verdict: str | None = None
    max_speed_kmh: int | None = None


@dataclass(slots=True)
class Totals:
    """The train added up. The ``wagon_`` figures always leave the locomotives out."""

    wagon_mass_t: Decimal
    wagon_axles: int
    cut_out_axles: int
    mass_t: Decimal
    axles: int
    rows: tuple[Row, ...]
    actual_tf: Decimal
    composite_percent: Decimal
    composite_in_loaded_mode: bool
    hand_brake_axles: int | None
    brakes: tuple[WagonBrake, ...]
    uncounted: bool = False

    @property
    def brake_axles(self) -> int:
        return self.axles - self.cut_out_axles

    @property
    def axle_load_t(self) -> Decimal:
        return floor_hundredths(self.wagon_mass_t, self.wagon_axles)


class Holding(NamedTuple):
    """What holds the train on the descent. `holds` is None until enough has been counted to tell."""

    hand_brake_axles: int | None = None
    skid_shoes: int | None = None
    make_up_shoes: int | None = None
    holds: bool | None = None
    # The hand-brake axles that it was judged by.
    present: int | None = None


class Stopping(NamedTuple):
    """An emergency stop from the allowed speed. `curve` is (metres, km/h)."""

    stops: bool
    distance_m: float | None
    preparation_s: float
    braking_ratio: float
    allowed_distance_m: int | None
    curve: list[tuple[float, float]]


@dataclass(slots=True)
class Result:
    verdict: str
    max_speed_kmh: int | None
    edition: str
    category: Category
    totals: Totals
    norm_tf_per_100t: Decimal
    required_tf: int
    actual_tf_per_100t: Decimal
    holding: Holding
    findings: list[Finding]
    steps: list[Step]
    marks: tuple[str, ...] = ()
    advice: tuple[Advice, ...] = ()
    stopping: Stopping | None = None
    # The speed without a green cab signal, where that is lower.
    plain_speed_kmh: int | None = None

    @property
    def lowered(self) -> bool:
        """Whether the speed is under the category's own, which the driver must not miss."""
        return self.verdict == REDUCED_SPEED or any(step.code in _LOWERING for step in self.steps)

    @property
    def missing_tf(self) -> Decimal:
        return max(self.required_tf - self.totals.actual_tf, Decimal(0))
