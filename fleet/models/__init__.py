from .base import Revision, ShippedRow, Source
from .editions import (
    Adhesion,
    AllowedDistance,
    Category,
    CoachPressing,
    CompositeAllowance,
    Edition,
    EditionRow,
    Figure,
    FormRow,
    Holding,
    ModeThreshold,
    RatioLimit,
    Tightness,
    WagonPressing,
)
from .register import RegisteredWagon
from .stock import CalculatedPressing, CarType, Locomotive, ShoeType

__all__ = [
    "Adhesion",
    "AllowedDistance",
    "CalculatedPressing",
    "CarType",
    "Category",
    "CoachPressing",
    "CompositeAllowance",
    "Edition",
    "EditionRow",
    "Figure",
    "FormRow",
    "Holding",
    "Locomotive",
    "ModeThreshold",
    "RatioLimit",
    "RegisteredWagon",
    "Revision",
    "ShippedRow",
    "ShoeType",
    "Source",
    "Tightness",
    "WagonPressing",
]
