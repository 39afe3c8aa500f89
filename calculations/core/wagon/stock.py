"""The kinds of wagon that the design method knows, with its constants for each."""

from dataclasses import dataclass, replace

from ..messages import Message
from ..messages import message as _


@dataclass(frozen=True)
class Stock:
    name: Message
    kind: str
    axles: int
    shoes_per_axle: int
    efficiency: float
    elastic_stroke_cm: float
    adjuster_mm: float
    design_speeds_kmh: tuple[int, ...]
    skid_speeds_kmh: tuple[int, ...]
    vertical_arms_mm: tuple[int, int]
    lever_length_mm: int

    @property
    def bogie(self) -> str:
        return "freight" if self.kind == "freight" else "passenger"

    @property
    def train(self) -> str:
        return "passenger" if self.kind == "coach" else "freight"

    @property
    def shoes(self) -> int:
        return self.axles * self.shoes_per_axle

    def efficiency_with(self, cylinders: int) -> float:
        return 0.9 if self.axles == 8 and cylinders > 1 else self.efficiency


_FREIGHT = Stock(
    _("covered, tank or flat wagon"), "freight", 4, 2, 0.95, 6, 15, (20, 100), (20, 100, 120), (400, 160), 660
)
_EIGHT = replace(_FREIGHT, axles=8, efficiency=0.8, elastic_stroke_cm=8, adjuster_mm=20, vertical_arms_mm=(300, 160))
STOCK = {
    "freight": _FREIGHT,
    "gondola": replace(_FREIGHT, name=_("gondola"), lever_length_mm=500),
    "gondola_8": replace(_EIGHT, name=_("eight-axle gondola"), lever_length_mm=500),
    "tank_8": replace(_EIGHT, name=_("eight-axle tank"), lever_length_mm=805),
    "refrigerator": Stock(
        _("refrigerator"), "refrigerator", 4, 4, 0.9, 7, 15, (40, 120), (40, 120, 140), (210, 210), 660
    ),
    "coach": Stock(_("coach"), "coach", 4, 4, 0.9, 7, 25, (40, 160), (40, 120, 140, 160, 200), (230, 230), 650),
}
