"""Piston strokes: their limits, and the ones in a wagon list that are held to them."""

from decimal import Decimal

from ..norms import Norms
from .model import Train, Wagon
from .particulars import STROKE_STAGES


def stroke_limits(brake: str, stage: str, norms: Norms) -> tuple[Decimal, Decimal]:
    return norms[f"stroke_{brake}_{stage}_min"], norms[f"stroke_{brake}_{stage}_max"]


def possible_brakes(wagon: Wagon, norms: Norms) -> tuple[str, ...]:
    """The kinds of brake that the wagon may have, the usual one first."""
    return ("coach",) if norms.car_types[wagon.type].is_coach else (wagon.shoes, "bogie")


def judged_strokes(train: Train, norms: Norms) -> list[tuple[int, Wagon, Decimal]]:
    """The last wagon's and the coaches', by position. Any other freight wagon's only lowers its pressing."""
    return [
        (position, wagon, wagon.stroke_mm)
        for position, wagon in enumerate(train.wagons, 1)
        if wagon.stroke_mm is not None
        and wagon.brake_on
        and not norms.car_types[wagon.type].disc_brakes
        and (position == len(train.wagons) or norms.car_types[wagon.type].is_coach)
    ]


def strokes_outside_every_stage(train: Train, norms: Norms) -> list[int]:
    """A check alone does not know how the brake was applied, so it points out only what no application explains."""
    return [
        position
        for position, wagon, stroke_mm in judged_strokes(train, norms)
        if not any(
            low <= stroke_mm <= high
            for brake in possible_brakes(wagon, norms)
            for low, high in (stroke_limits(brake, stage, norms) for stage in STROKE_STAGES)
        )
    ]
